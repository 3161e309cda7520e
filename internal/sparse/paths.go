package sparse

import (
	"slices"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
)

const none vertex = tour.None

// A node is the edges that the paths have at one vertex. A missing one leads to none.
type node [2]arc

func bareNode() node { return node{{to: none}, {to: none}} }

func (x *node) has(v vertex) bool { return x[0].to == v || x[1].to == v }

// onward returns the neighbour that is not the given one.
func (x *node) onward(from vertex) vertex { return x[0].to ^ x[1].to ^ from }

// replace puts an arc in the place of the one that leads to old.
func (x *node) replace(old vertex, with arc) {
	if x[0].to == old {
		x[0] = with
	} else {
		x[1] = with
	}
}

// joinGreedily builds paths from the edges of greatest reduced gain that fit. A stopped
// team still takes those of the core, as no other first order would come sooner.
func (s *Solver) joinGreedily(team parallel.Team) {
	n := s.graph.size()
	paths := tour.NewPaths(n, s.required)
	// The nearly tight edges come first. They leave few ends, whose other edges are then few too.
	edges, _ := s.coreEdges(team.Until(nil))
	for _, e := range edges {
		paths.Join(e.u, e.v)
	}
	edges, _ = s.ranked(team, func(edges []edge, b block) []edge {
		var arcs []arc
		for u := b.first; b.has(u); u++ {
			if paths.Full(u) {
				continue
			}
			arcs = s.graph.arcs(arcs[:0], u)
			for _, a := range arcs {
				if u < a.to && paths.Fits(u, a.to) {
					edges = append(edges, edge{u, a.to, a.gain - s.prices[u] - s.prices[a.to]})
				}
			}
		}
		return edges
	})
	for _, e := range edges {
		paths.Join(e.u, e.v)
	}
	s.adopt(paths.Links, team)
}

// adopt makes the gaining edges among some links the paths.
func (s *Solver) adopt(links tour.Links, team parallel.Team) {
	team.Until(nil).For(len(links), blockSize, func(_, from, to int) {
		for u := vertex(from); u < vertex(to); u++ {
			s.nodes[u] = bareNode()
			for side, v := range links[u] {
				if v == none {
					continue
				}
				if g := s.graph.gainOf(u, v); g > 0 {
					s.nodes[u][side] = arc{v, g}
				}
			}
		}
	})
}

// walk appends the path that begins at start, or the cycle through it.
func (s *Solver) walk(order []vertex, start vertex) []vertex {
	previous := min(s.nodes[start][0].to, s.nodes[start][1].to) // none, at the end of a path
	for v := start; ; {
		order = append(order, v)
		previous, v = v, s.nodes[v].onward(previous)
		if v == none || v == start {
			return order
		}
	}
}

// cycles lists the cycles that the search has closed unawares.
func (s *Solver) cycles() (cycles [][]vertex) {
	seen := make([]bool, len(s.nodes))
	var order []vertex
	for _, closed := range [2]bool{false, true} {
		for v := range vertex(len(s.nodes)) {
			if seen[v] || s.nodes[v].has(none) == closed {
				continue
			}
			order = s.walk(order[:0], v)
			for _, u := range order {
				seen[u] = true
			}
			if closed {
				cycles, order = append(cycles, order), nil
			}
		}
	}
	return cycles
}

// Tour strings the paths together.
func (s *Solver) Tour() []weight.Vertex {
	g := s.graph.grid
	walked, seen := make([]vertex, 0, g.Size), make([]bool, g.Size)
	var paths [][]vertex
	// The dummy goes first, so that no joint after it leaves the direction of travel in doubt.
	for v := vertex(g.Size - 1); v >= 0; v-- {
		if first := len(walked); !seen[v] && s.nodes[v].has(none) {
			walked = s.walk(walked, v)
			paths, seen[walked[len(walked)-1]] = append(paths, walked[first:]), true
		}
	}
	order := append(make([]vertex, 0, g.Size), paths[0]...)
	for rest := paths[1:]; len(rest) > 0; rest = rest[1:] {
		s.bringForward(rest, order[len(order)-1])
		order = append(order, rest[0]...)
	}
	return order
}

// bringForward makes the first of the paths one that may follow an end at no less than
// an absent edge, if it is among the first few. A listed edge may be lighter than that,
// and directed weights forbid half of the joints.
func (s *Solver) bringForward(paths [][]vertex, end vertex) {
	const tries = 16 // which keeps this linear; where half are forbidden, all fail once in 2¹⁶
	g := s.graph.grid
	for i, path := range paths[:min(tries, len(paths))] {
		for range 2 {
			if end == g.Dummy || g.At(end, path[0]) >= s.graph.absent {
				paths[0], paths[i] = path, paths[0]
				return
			}
			slices.Reverse(path)
		}
	}
}
