package search

import (
	"cmp"
	"slices"

	"github.com/maxtsp/maxtsp/internal/tour/search/landscape"
	"github.com/maxtsp/maxtsp/internal/tour/search/lk"
)

// Relinking frees the edges at fewestFreed vertices, then at twice as many, and so on, and
// at no more than one vertex in freedOdds. So it costs little beside a turn of kicks.
const fewestFreed, freedOdds = 16, 16

// relink cuts the incumbent where its regret is highest, and looks for a
// better way to join the pieces, among all pairs of their ends. That reorders
// clusters, between which a vertex has few candidates or none.
func relink(st *state, stop func() bool) (work int64) {
	for count := fewestFreed; count <= min(landscape.MostRegrets, st.landscape.Size()/freedOdds) && !stop(); count *= 2 {
		ends := endsOfPieces(st.incumbent, st.landscape.HighRegret(st.incumbent, count))
		work += st.size() + int64(len(ends)*len(ends))
		if len(ends) < 4 {
			break // too few to be joined in another way
		}
		region := st.landscape.Region(st.incumbent, ends)
		if !region.Reselect(stop) {
			break
		}
		s := lk.New(region.Landscape, region.First(), deepStyle, st.rng.Uint64())
		limits := lk.Limits{Work: descentWork * int64(len(ends)), Goal: lk.NoGoal, Stop: stop}
		s.Descend(limits)
		s.Kick(limits)
		for _, c := range region.Changes(s.Tour) {
			st.incumbent.Apply(c)
		}
		work += s.TakeWork()
	}
	return work
}

// endsOfPieces returns the ends of the costlier edge at each of some vertices,
// in the order of the tour.
func endsOfPieces(t landscape.Tour, vertices []landscape.Vertex) (ends []landscape.Vertex) {
	for _, v := range vertices {
		ends = append(ends, v, t.Nodes[v].To[t.Nodes[v].Costlier()])
	}
	place := landscape.Inverse(t.Order())
	slices.SortFunc(ends, func(u, v landscape.Vertex) int { return cmp.Compare(place[u], place[v]) })
	return slices.Compact(ends)
}
