package branch

import (
	"slices"

	"github.com/maxtsp/maxtsp/internal/exact/cuts"
	"github.com/maxtsp/maxtsp/internal/tour"
)

// If an odd number of required paths lead out of a cluster, a tour must leave it
// by one more edge, which may cost a great deal. The LP avoids that edge with an
// odd cycle of halves inside the cluster. Separation cuts off one such cycle at a
// time, and the LP has countless others that are nearly as good. The blossom whose
// handle is the whole cluster cuts off all of them.

const (
	// leastTeeth is the fewest paths that need a blossom. For one, a subtour cut does.
	leastTeeth = 3
	// leastViolation is half of the missing edge.
	leastViolation = 0.5
)

// A parityFinder finds those blossoms. The first edge of each required path is a
// tooth, and the rest of the path goes with the far end of that edge. It is never changed.
type parityFinder struct {
	n    int
	mate map[cuts.Position]cuts.Position // the other end of a tooth
	// links are the root's first columns that a tour can use, but for the teeth.
	links   []link
	typical float64 // the median of their values
}

// newParityFinder returns nil if there are too few required paths.
func newParityFinder(in *instance, columns []column, penalties []float64) *parityFinder {
	required := tour.NewLinks(in.n, in.required)
	f := &parityFinder{n: in.n, mate: firstEdges(in, required)}
	for _, c := range columns {
		unusable := c.fixing == free && (required.Full(in.vertex[c.u]) || required.Full(in.vertex[c.v]))
		if !unusable && !f.isTooth(c.u, c.v) {
			f.links = append(f.links, in.linkOf(c, penalties))
		}
	}
	if len(f.mate) < 2*leastTeeth || len(f.links) == 0 {
		return nil
	}
	slices.SortFunc(f.links, byFallingValue)
	f.typical = f.links[len(f.links)/2].value
	return f
}

func (f *parityFinder) isTooth(u, v cuts.Position) bool {
	other, onTooth := f.mate[u]
	return onTooth && other == v
}

// blossoms returns the violated ones among the clusters whose multipliers are at
// least so large. The support's edges count as typical links, so that clusters
// which the LP has joined are taken together.
func (f *parityFinder) blossoms(support []cuts.Edge, point *cuts.Point, leastMultiplier float64) (found []cuts.Cut) {
	links := slices.Clone(f.links)
	for _, e := range support {
		if !f.isTooth(e.U, e.V) {
			links = append(links, link{pair{e.U, e.V}, f.typical})
		}
	}
	for _, handle := range clearestClusters(f.n, links, leastMultiplier) {
		var teeth []cuts.Set
		for v := range handle.All() {
			if other, onTooth := f.mate[v]; onTooth && !handle.Contains(other) {
				teeth = append(teeth, cuts.NewSet([]cuts.Position{v, other}))
			}
		}
		if len(teeth) < leastTeeth || len(teeth)%2 == 0 {
			continue
		}
		if blossom := cuts.Comb(f.n, handle, teeth); point.Slack(blossom) < -leastViolation {
			found = append(found, blossom)
		}
	}
	return found
}

// parityCuts returns the blossoms that promise enough. Each end of a tooth may be in
// an odd cluster, so together those left out promise a small share of the gap. Only
// the root looks for them.
func (t *task) parityCuts(support []cuts.Edge) []cuts.Cut {
	if t.parity == nil || t.node.depth > 0 {
		return nil
	}
	t.ownWork += itemWork * int64(len(t.parity.links)+len(support))
	return t.parity.blossoms(support, t.point.Load(support), smallShare*t.gap()/float64(len(t.parity.mate)))
}

// firstEdges maps each end of the first edge of a required path to the other. The
// paths run along the positions.
func firstEdges(in *instance, required tour.Links) map[cuts.Position]cuts.Position {
	mate := map[cuts.Position]cuts.Position{}
	for i, u := range in.vertex {
		if v := in.vertex[(i+1)%in.n]; required.Has(u, v) && !required.Full(u) {
			mate[in.position[u]], mate[in.position[v]] = in.position[v], in.position[u]
		}
	}
	return mate
}
