package sparse

import "github.com/maxtsp/maxtsp/internal/parallel"

const (
	// A batch of starts is searched side by side. It has work for many cores, and is spread
	// over the whole graph, so that its moves seldom collide.
	batchSize = 256
	// A search of fewer than leastSteps finds next to nothing. By mostSteps it has
	// forgotten most of the vertices that it has been to.
	leastSteps, mostSteps = 3, 1 << 14
)

// A start is a vertex to search from, and the steps that the search may take.
type start struct {
	vertex vertex
	steps  int32
}

// regret is how far the worse edge at a vertex falls short of the prices of its ends,
// and so the vertex's part in the gap. For an end of a path, that is its own price.
func (s *Solver) regret(u vertex) int64 {
	var worst int64
	for _, a := range s.nodes[u] {
		if a.gain != requiredGain {
			worst = max(worst, s.price(u)+s.price(a.to)-int64(a.gain))
		}
	}
	// Where absent edges cost far more than any other, the ends would get all the steps.
	return min(worst, int64(s.graph.spread))
}

func (s *Solver) price(v vertex) int64 {
	if v == none {
		return 0
	}
	return int64(s.prices[v])
}

// starts shares some steps among the vertices, by their regret.
func (s *Solver) starts(steps int64) (starts []start) {
	regrets := make([]float32, len(s.nodes))
	var total float64
	for u := range regrets {
		regrets[u] = float32(s.regret(vertex(u)))
		total += float64(regrets[u])
	}
	perRegret := float64(steps) / max(total, 1)
	for u, regret := range regrets {
		if share := float64(regret) * perRegret; share >= leastSteps {
			starts = append(starts, start{vertex(u), int32(min(share, mostSteps))})
		}
	}
	return starts
}

// pass searches from the vertices with most regret, for at most the given steps in all.
func (s *Solver) pass(steps int64, team parallel.Team) {
	for len(s.chainers) < team.Workers {
		s.chainers = append(s.chainers, &chainer{s: s})
	}
	starts, moves := s.starts(steps), make([]move, batchSize)
	stride := (len(starts) + batchSize - 1) / batchSize
	for first := 0; first < stride && !team.Stop(); first++ {
		clear(moves)
		team.For((len(starts)-first+stride-1)/stride, 1, func(worker, i, _ int) {
			moves[i] = s.chainers[worker].find(starts[first+i*stride])
		})
		for _, m := range moves {
			s.commit(m)
		}
	}
}

// commit makes a move, unless one before it in the batch has got in its way.
func (s *Solver) commit(m move) {
	o := &s.overlay
	o.reset(s.nodes)
	for _, c := range m {
		if !o.allows(c) {
			return
		}
		o.apply(c)
	}
	o.commit()
}
