package neighbours

import (
	"slices"

	"github.com/maxtsp/maxtsp/internal/weight"
)

// ballot counts the votes on which panels one vertex should probe.
type ballot struct {
	votes   []uint16 // by panel
	running []uint32 // the panels that have any
}

// pollContacts gives a vote for each contact, and for each of theirs.
func (b *ballot) pollContacts(c contacts, u weight.Vertex) {
	b.vote(c.of(u))
	for _, v := range c.of(u) {
		b.vote(c.of(v))
	}
}

// vote is written so that its loop has no branch to mispredict.
func (b *ballot) vote(vertices []weight.Vertex) {
	count, votes := len(b.running), b.votes
	running := slices.Grow(b.running, len(vertices))[:count+len(vertices)]
	for _, v := range vertices {
		panel := uint32(v) / side
		before := votes[panel]
		running[count], votes[panel] = panel, before+1
		if before == 0 {
			count++
		}
	}
	b.running = running[:count]
}

// favourCells gives votes to the panels of the nearest cells, and more to the nearer.
// In a huge cell, such as the copies of one row, they go to the panels round u at
// first, and otherwise to some at random.
func (b *ballot) favourCells(cells *weight.Cells, u weight.Vertex, round int) {
	const mostPanels = 16 // a thousand rows, which a cell has on average at a million
	for place, cell := range cells.Nearest[u] {
		from, to := cells.Starts[cell], cells.Starts[cell+1]
		first, end := from/side, (to+side-1)/side
		if spare := end - first - mostPanels; spare > 0 {
			skipped := weight.Vertex(weight.TieRank(u, from+weight.Vertex(round)) % uint32(spare+1))
			if round == 0 && from <= u && u < to {
				skipped = min(max(u/side-first-mostPanels/2, 0), spare)
			}
			first, end = first+skipped, first+skipped+mostPanels
		}
		for panel := first; panel < end; panel++ {
			if b.votes[panel] == 0 {
				b.running = append(b.running, uint32(panel))
			}
			b.votes[panel] += uint16(len(cells.Nearest[u]) - place)
		}
	}
}

// elect gives the seats to the unvisited panels of most votes, and clears the ballot.
func (b *ballot) elect(seats []int32, visited panelSet) {
	const plenty = 63 // more votes count no more, which keeps the tally short
	var tally [plenty + 1]int
	for _, panel := range b.running {
		if visited.has(panel) {
			b.votes[panel] = 0
		}
		tally[min(plenty, b.votes[panel])]++
	}
	// All above the quota get a seat, and those that just meet it share the spare ones.
	quota, spare := uint16(plenty), len(seats)
	for ; quota > 1 && tally[quota] < spare; quota-- {
		spare -= tally[quota]
	}
	for _, panel := range b.running {
		votes := min(plenty, b.votes[panel])
		b.votes[panel] = 0
		if votes < quota || votes == quota && spare == 0 {
			continue
		}
		if votes == quota {
			spare--
		}
		visited.add(panel)
		seats[0], seats = int32(panel), seats[1:]
	}
	b.running = b.running[:0]
}
