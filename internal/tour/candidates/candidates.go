// Package candidates lists the few edges at each vertex that a search for a
// heavy tour should try.
//
// Whoever knows something about the edges can supply the lists, by giving each
// edge a regret: an estimate of what a tour loses by using it. The 1-tree gives
// α, and a linear programme gives reduced costs. Choosing from m edges costs O(m).
package candidates

import (
	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/tour"
	"github.com/maxtsp/maxtsp/internal/weight"
)

const (
	// Narrow is how many partners of a vertex most moves try. Five is usual in Lin–Kernighan searches.
	Narrow = 5
	// Wide is the most that a vertex has. The others are for ties and for joining subtours.
	Wide = 12
)

// Set is what guides a search.
type Set struct {
	// Penalties make the edges at different vertices comparable: an edge is worth
	// its weight less the penalties of its ends. Nil stands for zeros.
	Penalties []float64
	// Partners lists each vertex's candidates, the most promising first.
	Partners [][]weight.Vertex
}

// Edge is an edge that might be a candidate. Less regret is better.
type Edge struct {
	U, V   weight.Vertex
	Regret float64
}

// Select gives each vertex its edges of least regret, and of those that tie, the
// first. No edge may be given twice. It leaves out what a search cannot add to a
// tour: the required edges, and edges to a vertex that has two of those. The set
// is empty, with nil Partners, if the team was stopped.
func Select(required tour.Links, penalties []float64, edges []Edge, team parallel.Team) Set {
	lists := newLists(len(required))
	for i, e := range edges {
		if i%parallel.PollEvery == 0 && team.Stop() {
			return Set{}
		}
		if !required.Has(e.U, e.V) && !required.Full(e.U) && !required.Full(e.V) {
			lists.offer(e.U, e.V, e.Regret)
			lists.offer(e.V, e.U, e.Regret)
		}
	}
	return Set{Penalties: penalties, Partners: lists.partners}
}

// lists holds each vertex's best partners so far, by rising regret.
type lists struct {
	partners [][]weight.Vertex
	regrets  [][Wide]float64
}

func newLists(n int) lists {
	l := lists{partners: make([][]weight.Vertex, n), regrets: make([][Wide]float64, n)}
	room := make([][Wide]weight.Vertex, n)
	for v := range room {
		l.partners[v] = room[v][:0]
	}
	return l
}

func (l lists) offer(u, v weight.Vertex, regret float64) {
	partners, regrets := l.partners[u], &l.regrets[u]
	if len(partners) < Wide {
		partners = partners[:len(partners)+1]
		l.partners[u] = partners
	} else if regret >= regrets[Wide-1] {
		return
	}
	place := len(partners) - 1
	for ; place > 0 && regrets[place-1] > regret; place-- {
		partners[place], regrets[place] = partners[place-1], regrets[place-1]
	}
	partners[place], regrets[place] = v, regret
}
