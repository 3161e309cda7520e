// Package eax recombines tours by edge assembly crossover: Y. Nagata and
// S. Kobayashi, "A powerful genetic algorithm using edge assembly crossover for the
// traveling salesman problem", INFORMS Journal on Computing 25 (2013).
//
// The edges in which two parents A and B differ fall into AB-cycles, which take
// an edge of each in turn (cycles.go). A child is A with the edges of one cycle
// exchanged. That may split it into subtours, which are joined again greedily
// (child.go, junction.go). Of a brood of children, the one that gains most for
// the variety that the population loses by it replaces A (census.go). So good
// parts spread through the population, but slowly enough to be compared.
//
// It departs from the paper to save time. A pair of parents has a brood for
// every few cycles, not just one. A cycle that does not gain by itself is passed
// over. There are no children from blocks of several cycles.
//
// A generation takes O(n) for each member and for each child that is kept.
package eax

import (
	"math/rand/v2"
	"slices"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/tour/search/landscape"
)

type (
	vertex = landscape.Vertex
	cost   = landscape.Cost
)

// broodSize is how many AB-cycles compete for one change to a member. More would
// give a better choice, but fewer changes in a generation.
const broodSize = 20

// Population is the tours that are crossed. It also has a guest, which takes any gain
// that a member offers and passes nothing on. So a good tour can profit from the
// population all along, and does not draw the members to its own local optimum.
type Population struct {
	landscape   *landscape.Landscape
	members     []*member
	guest       *member
	census      *census
	recombiners []*recombiner // by worker
	rng         *rand.Rand
	stalled     bool
}

// New returns a population of two or more tours, and takes them and the guest over.
func New(l *landscape.Landscape, tours []landscape.Tour, guest landscape.Tour, seed uint64) *Population {
	p := &Population{landscape: l, rng: rand.New(rand.NewPCG(seed, 0))}
	for _, t := range tours {
		p.members = append(p.members, newMember(t, p.rng.Uint64()))
	}
	p.guest = newMember(guest, p.rng.Uint64())
	p.census = newCensus(l.Size(), p.members)
	return p
}

// Move takes the population to a landscape with the same costs, and gives it
// a new guest from there.
func (p *Population) Move(l *landscape.Landscape, guest landscape.Tour) {
	p.landscape, p.recombiners = l, nil
	p.guest = newMember(guest, p.rng.Uint64())
}

// Best returns the best tour, which the next generation may change.
func (p *Population) Best() landscape.Tour {
	best := p.guest
	for _, m := range p.members {
		if m.Loss < best.Loss {
			best = m
		}
	}
	return best.Tour
}

// Stalled reports whether the last generation changed no member.
func (p *Population) Stalled() bool { return p.stalled }

// Evolve makes one generation, and returns the work that it took. The members
// stand in a random ring, and each is parent A to the next one's B. All the
// cycles are traced before any member changes, and the census waits until all
// have, so the workers cannot affect the result.
func (p *Population) Evolve(team parallel.Team) (work int64) {
	shuffle(p.members, p.rng)
	parents := append(slices.Clip(p.members), p.guest)
	// Any worker may take a parent, even if there are fewer parents than workers.
	for len(p.recombiners) < team.Workers {
		p.recombiners = append(p.recombiners, newRecombiner(p.landscape))
	}
	traced := team.For(len(parents), 1, func(worker, i, _ int) {
		a, b := parents[i], p.members[(i+1)%len(p.members)]
		a.work += p.recombiners[worker].trace(&a.Tour, &b.Tour, &a.cycles, a.rng)
	})
	if !traced {
		return 0
	}
	team.For(len(parents), 1, func(worker, i, _ int) {
		m, size := parents[i], broodSize
		if m == p.guest {
			size = 1 // it takes every gain, so its children need not compete
		}
		for brood := range slices.Chunk(m.cycles.list, size) {
			p.recombiners[worker].raise(m, brood, p.census, team.Stop)
		}
	})
	p.stalled = true
	for _, m := range p.members {
		for _, c := range m.changes {
			p.census.note(c)
			p.stalled = false
		}
	}
	for _, m := range parents {
		work += m.work
		m.changes, m.work = m.changes[:0], 0
	}
	return work
}

// raise replaces a member with the best child of a brood, if any gains.
func (r *recombiner) raise(m *member, brood []cycle, census *census, stop func() bool) {
	r.parent = m
	before, best := m.Loss, 0.0
	for _, c := range brood {
		m.work += int64(1 + len(c)/4)
		if c.gain() <= 0 {
			continue
		}
		// An earlier brood may have changed the parent since the cycle was traced.
		r.changes = c.appendChanges(r.changes[:0])
		if !m.fits(r.changes) {
			continue
		}
		if stop() {
			return
		}
		if r.conceive(r.changes) {
			// A child that loses no entropy comes before any that does.
			merit := float64(before-m.Loss) / float64(max(census.entropyLost(r.journal), 1))
			if merit > best {
				best = merit
				r.chosen = append(r.chosen[:0], r.journal...)
			}
		}
		r.undo()
	}
	if best > 0 {
		m.adopt(r.chosen)
	}
}

func shuffle[T any](items []T, rng *rand.Rand) {
	rng.Shuffle(len(items), func(i, j int) { items[i], items[j] = items[j], items[i] })
}
