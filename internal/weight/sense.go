package weight

// Sense says whether the caller wants the heaviest tour or the lightest.
type Sense uint8

// With Minimise the solver's weights are the caller's, negated. The caller's +Inf
// then forbids an edge, and −Inf is an error.
const (
	Maximise Sense = iota
	Minimise
)

// Signed turns one of the caller's values into the solver's, or back.
func (s Sense) Signed(x float64) float64 {
	if s == Minimise {
		return 0 - x // unlike −x, this leaves 0 as it is
	}
	return x
}
