package search

import (
	"cmp"
	"slices"

	"github.com/maxtsp/maxtsp/internal/tour/search/landscape"
	"github.com/maxtsp/maxtsp/internal/tour/search/lk"
)

const (
	// Relinking frees the edges at so many vertices, then at twice as many, and so
	// on up to a limit and to one vertex in so many.
	fewestFreed, mostFreed, freedOdds = 16, 128, 8
	// relinkWork is the work of the kicks for each vertex that is freed.
	relinkWork = 2000
)

// relinkStyle is broad and shallow, to suit a small problem with no near and far.
var relinkStyle = lk.Style{StepSize: 3, Steps: 5, Breadth: 8, Reach: lk.NearReach}

// relink cuts the incumbent where its regret is highest, and looks for a
// better way to join the pieces, among all pairs of their ends. That reorders
// clusters, between which a vertex has few candidates or none.
func relink(f *field, stop func() bool) (work int64) {
	for count := fewestFreed; count <= min(mostFreed, f.landscape.Size()/freedOdds) && !stop(); count *= 2 {
		ends := endsOfPieces(f.incumbent, f.landscape.HighRegret(f.incumbent, count))
		work += f.size() + int64(len(ends)*len(ends))
		if len(ends) < 4 {
			break // too few to be joined in another way
		}
		region := f.landscape.Region(f.incumbent, ends)
		if !region.Reselect(stop) {
			break
		}
		s := lk.New(region.Landscape, region.First(), relinkStyle, f.rng.Uint64())
		limits := lk.Limits{Work: relinkWork * int64(len(ends)), Goal: lk.NoGoal, Stop: stop}
		s.Descend(limits)
		s.Kick(limits)
		for _, c := range region.Changes(s.Tour) {
			f.incumbent.Apply(c)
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
