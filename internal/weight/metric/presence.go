package metric

import (
	"math/bits"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/weight/kernel"
)

func wordsFor(columns int) int { return (columns + kernel.Word - 1) / kernel.Word }

// presence says which cells have a value.
type presence struct {
	columns int
	lacking []int32  // how many values each row lacks; nil if none lacks any
	plane   []uint64 // by row, a bit for each column that it has
	words   int      // in each row of the plane
}

func (c *cells[T]) findPresence(team parallel.Team) *presence {
	if !c.lacking {
		return &presence{columns: c.columns}
	}
	p := &presence{columns: c.columns, lacking: make([]int32, len(c.rows)), words: wordsFor(c.columns)}
	p.plane = make([]uint64, len(c.rows)*p.words)
	c.eachRow(team, func(i int, row []T) {
		pattern := p.pattern(int32(i))
		for k, x := range row {
			if !isPresent(x) {
				p.lacking[i]++
			} else {
				pattern[k/kernel.Word] |= 1 << (k % kernel.Word)
			}
		}
	})
	return p
}

// complete reports whether no value of the table is missing.
func (p *presence) complete() bool { return p.lacking == nil }

// missing returns how many values a row lacks.
func (p *presence) missing(i int32) int {
	if p.complete() {
		return 0
	}
	return int(p.lacking[i])
}

// missingShare returns the share of all cells that have no value.
func (p *presence) missingShare() float64 {
	var missing float64
	for _, count := range p.lacking {
		missing += float64(count)
	}
	return missing / max(1, float64(len(p.lacking))*float64(p.columns))
}

func (p *presence) pattern(i int32) []uint64 { return p.plane[int(i)*p.words:][:p.words] }

// common returns the number of columns that both rows have.
func (p *presence) common(i, j int32) (count int) {
	if p.complete() {
		return p.columns
	}
	other := p.pattern(j)
	for w, word := range p.pattern(i) {
		count += bits.OnesCount64(word & other[w])
	}
	return count
}

// scaleUp turns a sum over some columns into an estimate for all. It gives NaN
// for the empty sum.
func (p *presence) scaleUp(sum float64, common int) float64 {
	if common == p.columns {
		return sum
	}
	return sum * (float64(p.columns) / float64(common))
}
