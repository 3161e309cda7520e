package weight

import (
	"math"
	"math/bits"

	"github.com/maxtsp/maxtsp/internal/weight/kernel"
)

// extent sums up a set of weights. The finite ones lie from low to high and
// are multiples of 2^lowBit.
type extent struct {
	low, high float64
	lowBit    int
	forbidden bool // whether there is a −Inf
}

// noBit is the lowBit of a set that holds nothing but zeros.
const noBit = 1023

func emptyExtent() extent {
	return extent{low: math.Inf(1), high: math.Inf(-1), lowBit: noBit}
}

func (e *extent) empty() bool { return e.low > e.high }

func (e *extent) add(w float64) {
	if w < -math.MaxFloat64 {
		e.forbidden = true
		return
	}
	if w < e.low {
		e.low = w
	}
	if w > e.high {
		e.high = w
	}
	if w != 0 {
		pattern := math.Float64bits(w)
		e.lowBit = min(e.lowBit, max(exponent(w), 1)-1075+bits.TrailingZeros64(pattern|1<<52))
	}
}

func (e *extent) merge(other extent) {
	e.low, e.high = min(e.low, other.low), max(e.high, other.high)
	e.lowBit = min(e.lowBit, other.lowBit)
	e.forbidden = e.forbidden || other.forbidden
}

// interval holds only weights that add would learn nothing from.
func (e *extent) interval() kernel.Interval {
	bit := min(max(e.lowBit, -1022), 1022)
	step, inverse := math.Float64frombits(uint64(1023+bit)<<52), math.Float64frombits(uint64(1023-bit)<<52)
	return kernel.Interval{Low: e.low, High: e.high, Step: step, Inverse: inverse}
}

func (e *extent) magnitude() float64 { return max(math.Abs(e.low), math.Abs(e.high)) }

// exponent is the biased exponent field of w, from 0 to 2047.
func exponent(w float64) int { return int(math.Float64bits(w) >> 52 & 0x7ff) }
