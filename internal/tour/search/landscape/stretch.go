package landscape

import "slices"

// Stretch returns the landscape of the vertices order[from:to] of a tour, with
// a required edge between the two ends in place of the rest. So any of its
// tours fits back into the whole, whatever becomes of the other stretches.
// Vertex i of the stretch is order[from+i], and place is the inverse of order.
func (l *Landscape) Stretch(t Tour, order, place []Vertex, from, to int) *Landscape {
	path := order[from:to]
	original := make([]Vertex, len(path))
	part := allocate(l.grid, original)
	var total int32
	for i, v := range path {
		u := Vertex(i)
		original[u], part.penalties[u] = l.original[v], l.penalties[v]
		part.spans[u] = span{total, total}
		total += l.spans[v].to - l.spans[v].from
		part.firstCosts[u] = Fixed
		if i+1 < len(path) {
			part.firstCosts[u] = t.Nodes[v].CostTo(path[i+1])
		}
		if part.firstCosts[u] == Fixed {
			part.required.Add(u, part.next(u))
		}
	}
	part.candidates = make([]Candidate, total)
	for i, v := range path {
		for _, c := range l.Candidates(v, Wide) {
			if at := int(place[c.To]); from <= at && at < to {
				part.addCandidate(Vertex(i), Candidate{Vertex(at - from), c.Cost})
			}
		}
		part.sortCandidates(Vertex(i))
	}
	return part
}

// Splice copies the edges of a tour of a stretch into t, and leaves its loss to
// the caller. The path is the vertices from which the stretch was made.
func (t *Tour) Splice(part Tour, path []Vertex) {
	last := Vertex(len(path) - 1)
	for i, x := range part.Nodes {
		node := &t.Nodes[path[i]]
		outer := *node
		for side, v := range x.To {
			node.To[side], node.Cost[side] = path[v], x.Cost[side]
		}
		if u := Vertex(i); u == 0 || u == last {
			// In place of the edge that closes the stretch, an end keeps its own way out.
			out, closing := outer.wayOut(path), x.Side(last-u)
			node.To[closing], node.Cost[closing] = outer.To[out], outer.Cost[out]
		}
	}
}

// wayOut returns the side of an end of a path that leads off it.
func (x *Node) wayOut(path []Vertex) int {
	if slices.Contains(path, x.To[0]) {
		return 1
	}
	return 0
}
