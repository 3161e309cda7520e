package maxtsp

const (
	// seamClearance is how far apart two starts must be, both ways round, for
	// their sweeps to expose no pair in common.
	seamClearance = 8
	// maxFullyTried is the longest cycle that may have no two starts that far
	// apart, given that starts lie at most three edges from each other.
	maxFullyTried = 2*seamClearance + 1
)

// processOtherCycles is Step 5: Figure 4, for each cycle that is not a 4-cycle.
func (d *drawing) processOtherCycles() {
	for i, cycle := range d.cycles {
		if len(cycle) == 4 {
			continue
		}
		d.loadCycle(i)
		d.findSeriousPairs(i)
		d.sweepLeastExposed(cycle)
		d.colourWeaklyGoodPairs(cycle)
		d.moveSet(cycle, d.finder.set(d.coins.IntN(2)))
	}
}

// loadCycle shows the finder how M's paths pair the vertices of cycle i, with
// no serious pairs yet.
func (d *drawing) loadCycle(i int) {
	f := &d.finder
	f.ends, f.rival = f.ends[:0], f.rival[:0]
	for _, v := range d.cycles[i] {
		if far := d.subtour[v]; d.cycleOf[far] == i {
			v = far
		}
		f.ends = append(f.ends, d.position[v])
		f.rival = append(f.rival, -1)
	}
}

// findSeriousPairs finds the pairs of vertices of cycle i whose edges of M′
// lead to the two ends of one path of C (Section 4.1).
func (d *drawing) findSeriousPairs(i int) {
	for j, u1 := range d.cycles[i] {
		v1 := d.crossMate[u1]
		if v1 < 0 || d.farEnd[v1] < 0 {
			continue
		}
		if u2 := d.crossMate[d.farEnd[v1]]; u2 >= 0 && d.cycleOf[u2] == i {
			d.finder.rival[j] = d.position[u2]
		}
	}
}

// sweepLeastExposed leaves the finder with a matching-pair that exposes at most
// half of the weight of the active edges. A sweep exposes pairs only at its
// seam, and two of the starts tried here expose no pair in common.
func (d *drawing) sweepLeastExposed(cycle []int) {
	f := &d.finder
	best := f.nextStart(0)
	f.sweep(best)
	least := d.exposedWeight(cycle)

	from, to := best+1, len(cycle)-1
	if len(cycle) > maxFullyTried {
		from = f.nextStart(best + seamClearance)
		to = from
	}
	for start := from; start <= to && least > 0; start++ {
		if !f.canStart(start) {
			continue
		}
		f.sweep(start)
		if exposed := d.exposedWeight(cycle); exposed < least {
			best, least = start, exposed
		}
	}
	if f.start != best {
		f.sweep(best)
	}
}

// exposedWeight returns the weight of the serious pairs for which the finder's
// sets are not good: none of (G1) to (G3) holds. Their edges survive Step 7 with
// probability 1/4, and every other active edge with at least 1/3.
func (d *drawing) exposedWeight(cycle []int) int64 {
	var total int64
	for u1, u2 := range d.finder.closablePairs {
		if !d.finder.favors(u1) && !d.finder.favors(u2) {
			total += d.crossWeight[cycle[u1]] + d.crossWeight[cycle[u2]]
		}
	}
	return total
}

// colourWeaklyGoodPairs is Step 3 of Figure 4. The favored edge of the pair gets
// a second chance from the other set, so it can afford to be green.
func (d *drawing) colourWeaklyGoodPairs(cycle []int) {
	for u1, u2 := range d.finder.closablePairs {
		switch first, second := d.finder.favors(u1), d.finder.favors(u2); {
		case first && !second:
			d.paint(cycle[u1], green)
		case second && !first:
			d.paint(cycle[u2], green)
		}
	}
}
