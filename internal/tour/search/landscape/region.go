package landscape

import (
	"cmp"
	"slices"

	"github.com/maxtsp/maxtsp/internal/tour/candidates"
)

// Regions divides the vertices into count sets of equal size, such that most
// candidates stay within a set. Each grows breadth first along candidates. When
// it is hemmed in, it goes on from the next of the seeds, which list all vertices.
func (l *Landscape) Regions(seeds []Vertex, count int) [][]Vertex {
	taken := make([]bool, len(seeds))
	queue := make([]Vertex, 0, len(seeds))
	regions := make([][]Vertex, count)
	for i := range regions {
		from, to := len(queue), len(queue)+(l.Size()-len(queue))/(count-i)
		take := func(v Vertex) {
			if !taken[v] && len(queue) < to {
				taken[v] = true
				queue = append(queue, v)
			}
		}
		for head := from; len(queue) < to; head++ {
			for head == len(queue) {
				take(seeds[0])
				seeds = seeds[1:]
			}
			for _, c := range l.Candidates(queue[head], candidates.Wide) {
				take(c.To)
			}
		}
		regions[i] = queue[from:to]
	}
	return regions
}

// Region is the landscape of some vertices of a tour. Each path that the tour
// takes outside them is a required edge in it. So each of its tours gives a tour
// of the whole, as long as the rest stays as it is.
type Region struct {
	*Landscape
	vertices []Vertex // in the whole landscape
}

// Region returns the region of three or more vertices, which are in the order
// of the tour. It asks for no weights.
func (l *Landscape) Region(t Tour, vertices []Vertex) Region {
	part := allocate(l.grid, make([]Vertex, len(vertices)))
	number := make(map[Vertex]Vertex, len(vertices))
	var total int32
	for i, v := range vertices {
		u := Vertex(i)
		number[v] = u
		part.original[u], part.penalties[u] = l.original[v], l.penalties[v]
		part.Cheapest[u], part.horizon[u] = l.Cheapest[v], l.horizon[v]
		part.spans[u] = span{total, total}
		total += l.spans[v].to - l.spans[v].from
		part.firstCosts[u] = Fixed
		if next := vertices[part.next(u)]; t.Nodes[v].Has(next) {
			part.firstCosts[u] = t.Nodes[v].CostTo(next)
		}
		if part.firstCosts[u] == Fixed {
			part.required.Add(u, part.next(u))
		}
	}
	part.candidates = make([]Candidate, total)
	for i, v := range vertices {
		for _, c := range l.Candidates(v, candidates.Wide) {
			if to, inside := number[c.To]; inside {
				part.addCandidate(Vertex(i), Candidate{to, c.Cost})
			}
		}
	}
	return Region{part, vertices}
}

// Changes lists what turns the region's first tour into another of its tours,
// in the numbering of the whole, with the removals first.
func (r Region) Changes(t Tour) (changes []Change) {
	for i, cost := range r.firstCosts {
		if u, v := Vertex(i), r.next(Vertex(i)); !t.Nodes[u].Has(v) {
			changes = append(changes, Change{r.vertices[u], r.vertices[v], cost, false})
		}
	}
	for i, x := range t.Nodes {
		for side, v := range x.To {
			if u := Vertex(i); u < v && v != r.next(u) && u != r.next(v) {
				changes = append(changes, Change{r.vertices[u], r.vertices[v], x.Cost[side], true})
			}
		}
	}
	return changes
}

// Reselect gives the region candidates of its own, from all pairs of its
// vertices: those that cost least beside the edge that they would displace. It
// reports false if it was stopped.
func (r Region) Reselect(stop func() bool) (finished bool) {
	n := r.Size()
	r.candidates = make([]Candidate, n*candidates.Wide)
	first := r.First()
	displaced := func(v Vertex) Cost { return max(first.Nodes[v].Cost[0], first.Nodes[v].Cost[1]) }
	for u := range Vertex(n) {
		var others []Candidate
		for v := range Vertex(n) {
			if r.Costly() && stop() {
				return false
			}
			if v != u && !r.required.Has(u, v) && !r.required.Full(v) {
				others = append(others, Candidate{v, r.weigh(u, v)})
			}
		}
		slices.SortFunc(others, func(a, b Candidate) int { return cmp.Compare(a.Cost-displaced(a.To), b.Cost-displaced(b.To)) })
		r.spans[u] = span{int32(u) * candidates.Wide, int32(u) * candidates.Wide}
		for _, c := range others[:min(len(others), candidates.Wide)] {
			r.addCandidate(u, c)
		}
		r.sortCandidates(u)
	}
	return true
}
