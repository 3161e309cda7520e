package weight

import (
	"math"
	"math/bits"

	"github.com/maxtsp/maxtsp/internal/weight/kernel"
)

// Extent sums up a set of weights. The finite ones lie from Low to High and
// are multiples of 2^LowBit.
type Extent struct {
	Low, High float64
	LowBit    int
	Forbidden bool // whether there is a −Inf
}

// NoBit is the LowBit of a set that holds nothing but zeros.
const NoBit = 1023

// EmptyExtent returns the extent of no weights.
func EmptyExtent() Extent {
	return Extent{Low: math.Inf(1), High: math.Inf(-1), LowBit: NoBit}
}

// Empty reports whether there is no finite weight.
func (e *Extent) Empty() bool { return e.Low > e.High }

// Add takes in a weight, which is finite or −Inf.
func (e *Extent) Add(w float64) {
	if w < -math.MaxFloat64 {
		e.Forbidden = true
		return
	}
	if w < e.Low {
		e.Low = w
	}
	if w > e.High {
		e.High = w
	}
	if w != 0 {
		pattern := math.Float64bits(w)
		e.LowBit = min(e.LowBit, max(Exponent(w), 1)-1075+bits.TrailingZeros64(pattern|1<<52))
	}
}

// Merge takes in another set of weights.
func (e *Extent) Merge(other Extent) {
	e.Low, e.High = min(e.Low, other.Low), max(e.High, other.High)
	e.LowBit = min(e.LowBit, other.LowBit)
	e.Forbidden = e.Forbidden || other.Forbidden
}

// interval holds only values, with the caller's sign, that Add would learn
// nothing from.
func (e *Extent) interval(sense Sense) kernel.Interval {
	bit := min(max(e.LowBit, -1022), 1022)
	step, inverse := math.Float64frombits(uint64(1023+bit)<<52), math.Float64frombits(uint64(1023-bit)<<52)
	if sense == Minimise {
		return kernel.Interval{Low: -e.High, High: -e.Low, Step: step, Inverse: inverse}
	}
	return kernel.Interval{Low: e.Low, High: e.High, Step: step, Inverse: inverse}
}

// Magnitude returns the greatest absolute value of the finite weights.
func (e *Extent) Magnitude() float64 { return max(math.Abs(e.Low), math.Abs(e.High)) }

// Exponent is the biased exponent field of w, from 0 to 2047.
func Exponent(w float64) int { return int(math.Float64bits(w) >> 52 & 0x7ff) }
