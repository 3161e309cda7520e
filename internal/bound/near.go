package bound

import (
	"slices"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/weight"
)

// TightenNear takes the first round of Tighten ahead of it, for a grid whose shortlists
// were made for the Penalties. Tighten counts that round among its own steps.
//
// A few penalties fall far in a round, and each spoils the cap on its whole block. On a
// third of a million rows the evaluation then costs half of a pass. So those few are held
// up, which keeps most of the round's gain. The bound is true under any penalties.
func (h *HeldKarp) TightenNear(order []weight.Vertex, team parallel.Team) {
	if a := h.aimAt(order, team); h.Bound > a.target {
		graph := a.runRound(h.Bound-a.target, team)
		h.endRound(heldUp(a.mean, h.Penalties), graph, team)
	}
}

// heldUp raises the hundredth of the penalties that have fallen most, to the fall of the next.
func heldUp(penalties, reference []float64) []float64 {
	rises := make([]float64, len(penalties))
	for v := range rises {
		rises[v] = penalties[v] - reference[v]
	}
	slices.Sort(rises)
	leastRise, held := rises[len(rises)/100], make([]float64, len(penalties))
	for v := range held {
		held[v] = max(penalties[v], reference[v]+leastRise)
	}
	return held
}
