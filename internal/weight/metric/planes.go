package metric

import (
	"math"
	"math/bits"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/weight/kernel"
)

// mostLevels is the greatest span of integers for which Manhattan distance is
// faster on bit planes, one for each level, than on the cells.
const mostLevels = 8

// planes holds a code of a few bits for each cell, so that one operation
// compares 64 columns. A row is a run of groups, each for 64 columns. A group is
// one word that says which cells are present, and then one for each bit of the code.
type planes struct {
	words []uint64
	group int // words in a group
	width int // words in a row
}

// encode builds planes from a code of depth bits for each cell that is present.
func (c *cells[T]) encode(depth int, team parallel.Team, code func(column int, x float64) uint) *planes {
	p := &planes{group: 1 + depth, width: (1 + depth) * wordsFor(c.columns)}
	p.words = make([]uint64, len(c.rows)*p.width)
	c.eachRow(team, func(i int, row []T) {
		words := p.row(int32(i))
		for k, x := range row {
			if !isPresent(x) {
				continue
			}
			group, cellBits := words[k/kernel.Word*p.group:][:p.group], code(k, kernel.Value(x))<<1|1
			for plane := range group {
				group[plane] |= uint64(cellBits>>plane&1) << (k % kernel.Word)
			}
		}
	})
	return p
}

func (p *planes) row(i int32) []uint64 { return p.words[int(i)*p.width:][:p.width] }

// cost is the Cost of a distance, at about two words in a nanosecond.
func (p *planes) cost() int { return callCost + p.width/2 }

// hamming gives each value of a column a number, and compares the numbers.
func (c *cells[T]) hamming(team parallel.Team) measure {
	limits := Limits{High: 1}
	numbers, few := c.numberValues(team)
	if !few {
		return measure{distance: c.hammingOnCells, cost: callCost + c.columns, limits: limits}
	}
	depth := 1
	for _, column := range numbers {
		depth = max(depth, bits.Len(uint(max(1, len(column))-1)))
	}
	p := c.encode(depth, team, func(column int, x float64) uint { return uint(numbers[column][x]) })
	return measure{distance: p.hamming, cost: p.cost(), limits: limits}
}

// mostValues limits the values of a column that get a number. With more, the
// maps could take more memory than the table.
const mostValues = 1 << 8

// numberValues numbers the values of each column, if all have few.
func (c *cells[T]) numberValues(team parallel.Team) (numbers []map[float64]uint8, few bool) {
	numbers = make([]map[float64]uint8, c.columns)
	forRows(c.columns, len(c.rows), team, func(from, to int) {
		for k := from; k < to; k++ {
			numbers[k] = c.numberColumn(k)
		}
	})
	for _, column := range numbers {
		if column == nil {
			return nil, false
		}
	}
	return numbers, true
}

// numberColumn returns nil if the column has too many values.
func (c *cells[T]) numberColumn(column int) map[float64]uint8 {
	numbers := map[float64]uint8{}
	for _, row := range c.rows {
		x := kernel.Value(row[column])
		if _, seen := numbers[x]; seen || !isPresent(x) {
			continue
		}
		if len(numbers) == mostValues {
			return nil
		}
		numbers[x] = uint8(len(numbers))
	}
	return numbers
}

func (c *cells[T]) hammingOnCells(i, j int32) float64 {
	var differing int
	for k, cell := range c.rows[i] {
		if x, y := kernel.Value(cell), kernel.Value(c.rows[j][k]); x < y || x > y { // neither holds for NaN
			differing++
		}
	}
	return float64(differing) / float64(c.present.common(i, j))
}

func (p *planes) hamming(i, j int32) float64 {
	a, b := p.row(i), p.row(j)
	var differing, common int
	for at := 0; at < len(a); at += p.group {
		both, differs := a[at]&b[at], a[at+1]^b[at+1]
		for w := at + 2; w < at+p.group; w++ {
			differs |= a[w] ^ b[w]
		}
		differing += bits.OnesCount64(differs & both)
		common += bits.OnesCount64(both)
	}
	return float64(differing) / float64(common)
}

func (c *cells[T]) jaccard(team parallel.Team) measure {
	p := c.encode(1, team, func(_ int, x float64) uint {
		if x == 0 {
			return 0
		}
		return 1
	})
	return measure{distance: p.jaccard, cost: p.cost(), limits: Limits{High: 1}}
}

func (p *planes) jaccard(i, j int32) float64 {
	a, b := p.row(i), p.row(j)
	var inOne, inEither int
	var shared uint64
	for at := 1; at < len(a); at += 2 {
		both := a[at-1] & b[at-1]
		shared |= both
		inOne += bits.OnesCount64((a[at] ^ b[at]) & both)
		inEither += bits.OnesCount64((a[at] | b[at]) & both)
	}
	if shared == 0 {
		return math.NaN()
	}
	return float64(inOne) / float64(max(1, inEither))
}

// manhattanOnPlanes writes an integer that is k above its column's least as k
// ones. Two such codes differ in as many bits as the integers differ.
func (c *cells[T]) manhattanOnPlanes(levels int, team parallel.Team) measure {
	p := c.encode(levels, team, func(column int, x float64) uint { return 1<<uint(x-c.low[column]) - 1 })
	distance := func(i, j int32) float64 {
		a, b := p.row(i), p.row(j)
		var sum, common int
		for at := 0; at < len(a); at += p.group {
			both := a[at] & b[at]
			common += bits.OnesCount64(both)
			for w := at + 1; w < at+p.group; w++ {
				sum += bits.OnesCount64((a[w] ^ b[w]) & both)
			}
		}
		return c.present.scaleUp(float64(sum), common)
	}
	return measure{distance: distance, cost: p.cost()}
}
