package branch

import (
	"slices"

	"github.com/maxtsp/maxtsp/internal/exact/cuts"
	"github.com/maxtsp/maxtsp/internal/laminar"
	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// holdGroups adds the subtour cut of each group as an equation, whose origin is the group's
// bonus. The LP then sees the plain weights. As an inequality the cut could leave the bonus
// to the bound of one edge, and every other pair in the group would seem to gain by it.
//
// It returns the hashes of those cuts.
func (s *subproblem) holdGroups(in *instance) (held map[uint64]bool) {
	family := in.grid.Groups()
	if family == nil {
		return nil
	}
	held = map[uint64]bool{}
	for _, group := range family.Groups[laminar.Root+1:] {
		if group.Len() == 2 {
			continue // its cut is the bound of its edge
		}
		var members []cuts.Position
		for _, v := range family.Members(group) {
			members = append(members, in.position[v])
		}
		set := cuts.NewSet(members)
		for _, c := range checked(in.n, []cuts.Cut{{Sets: []cuts.Set{set}, RHS: 2}}) {
			s.addRow(c)
			s.rows[len(s.rows)-1].origin = scaled(in.grid.GroupBonus())
			held[cuts.Subtour(in.n, set).Hash()] = true
		}
	}
	return held
}

// screeningGrid returns the weights that a pass scans. On a grid with bonuses, the
// subtour cut of each group has a multiplier about as large as its bonus. A scan that knew
// nothing of that would let through every pair in a group. So the pairs in each group are
// discounted by the multipliers of the sets that hold all of it, rounded down.
func (c *certificate) screeningGrid(in *instance) *grid.Grid {
	family := in.grid.Groups()
	if family == nil {
		return in.grid
	}
	holders, met := make([][]int32, len(family.Groups)), make([]bool, len(family.Groups))
	narrow := func(group int32, sets []int32) {
		if !met[group] {
			holders[group], met[group] = slices.Clone(sets), true
		}
		holders[group] = slices.DeleteFunc(holders[group], func(set int32) bool {
			_, found := slices.BinarySearch(sets, set)
			return !found
		})
	}
	for v, home := range family.Home {
		narrow(home, c.holders.Of(int(in.position[v])))
	}
	discounts := make([]grid.Weight, len(family.Groups))
	for group := len(family.Groups) - 1; group > laminar.Root; group-- {
		narrow(family.Groups[group].Parent, holders[group])
		var sum scaled
		for _, set := range holders[group] {
			sum += max(c.multiplier[set], 0)
		}
		discounts[group] = min(grid.Weight(sum>>c.places), in.grid.Span)
	}
	return in.grid.Discounted(discounts)
}
