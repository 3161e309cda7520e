package cuts

// Stars: cuts with several handles, of which those with two are double-deckers.
// A cut stays valid if one of its handles is repeated, provided that the teeth
// get the weights which Valid then asks for, and each extra weight on a tooth T
// costs x(δ(T)) − 2. But a tooth needs none if the new handle divides it in a
// new way. So for each costly tooth, move one of its positions across the new
// handle, and let tightening repair the rest. That takes a short search for each
// position on a handle's border in such a tooth.

import "slices"

func (s *Separator) stars() {
	s.rework(func(c Cut) {
		for i := range c.Handles {
			if c.Handles < maxHandles && !s.stopped() {
				s.tryStar(c, i)
			}
		}
	})
}

// tryStar offers the cut with a changed copy of one of its handles.
func (s *Separator) tryStar(c Cut, copied int) {
	teeth := weigh(make([]weightedSet, 0, usualSet), c.teeth())
	savings := s.reals.Take(len(teeth)) // a pair can be divided in only one way
	for i, tooth := range teeth {
		if tooth.set.Len() > 2 {
			savings[i] = s.boundary(tooth.set) - 2
		}
	}
	if slices.Max(savings) < minViolation {
		return
	}
	sets := append(s.sets.Room(1+len(c.Sets)), c.Sets[copied])
	t := s.load(Cut{Sets: append(sets, c.Sets...), Handles: c.Handles + 1})
	defer s.unload()
	handle := &t.handles[0]
	t.inside.set(handle.members)
	changed := false
	for i, saving := range savings {
		tooth := &t.teeth[i]
		if saving >= minViolation && t.weightNeeded(tooth) > tooth.weight && t.redivide(handle, tooth, saving) {
			changed = true
		}
	}
	if !changed {
		return
	}
	t.improveAll()
	// The new handle adds one more than the number of teeth that it splits.
	rhs := c.RHS + 1
	for i := range t.teeth {
		if c.Sets[copied].splits(teeth[i].set) {
			rhs++
		}
		t.teeth[i].weight = t.weightNeeded(&t.teeth[i])
		rhs += 2 * (t.teeth[i].weight - teeth[i].weight)
	}
	s.offer(t.cut(rhs, &s.scratch))
}

// weightNeeded returns the most handles that divide the tooth in the same way.
func (t *tightener) weightNeeded(tooth *part) int {
	var traces traces
	first := t.mask[tooth.members[0]]
	for _, v := range tooth.members {
		traces.add(t.mask[v], first)
	}
	t.work += len(tooth.members)
	return traces.mostCopies()
}

// redivide tries to change how the marked handle divides the tooth, at a loss
// of less than the saving.
func (t *tightener) redivide(handle, tooth *part, saving float64) bool {
	for _, v := range tooth.members {
		gain := t.gain(v)
		if t.atoms[tooth.index][t.mask[v]] == 1 || saving+gain < -maxLoss {
			continue
		}
		t.restart()
		t.step(handle, v)
		if t.search(handle, saving+gain) {
			return true
		}
	}
	return false
}
