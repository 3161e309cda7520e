package cuts

// Double-deckers: cuts with two handles. Twice a comb is a cut with two equal
// handles, in which each tooth has weight 2. If the second handle is changed so
// that it divides a tooth T differently, that tooth needs only weight 1, which
// saves x(δ(T)) − 2. So for each tooth with such an excess, move one of its
// positions across the second handle, and let tightening repair the rest. The
// cost is a short search for each position on a handle's border in such a tooth.

import "slices"

func (s *separator) doubleDeckers() {
	for _, c := range s.Active {
		if c.Handles == 1 && !s.stopped() && s.slack(c) < tightenBelow/2 {
			s.tryDoubleDecker(c)
		}
	}
}

func (s *separator) tryDoubleDecker(comb Cut) {
	if !slices.ContainsFunc(comb.teeth(), s.isDivisible) {
		return
	}
	t := s.load(Cut{Sets: slices.Concat(comb.handles(), comb.Sets), Handles: 2})
	defer s.unload()
	second := &t.handles[1]
	t.inside.set(second.members)
	rhs := 2 * comb.RHS
	for i, tooth := range comb.teeth() {
		if s.isDivisible(tooth) && t.redivide(second, &t.teeth[i], s.boundary(tooth)-2) {
			rhs -= 2
		} else {
			t.teeth[i].weight = 2
		}
	}
	if rhs < 2*comb.RHS {
		t.improveAll()
		s.offer(t.cut(rhs))
	}
}

// isDivisible reports whether two handles can divide the tooth differently, and gain by it.
func (s *separator) isDivisible(tooth Set) bool {
	return tooth.Len() > 2 && s.boundary(tooth) > 2+MinViolation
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
