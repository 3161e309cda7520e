package model

// An Objective says what an order is worth. Each is a sum of the weights along
// the order, in which an edge may count several times.
type Objective interface {
	// times is how often the edge from place i to the next counts, among n
	// places. The edge from the last place leads back to the first.
	times(i, n int) int64
	// add sums the weights of the edges that count, as a caller would.
	add(weights []float64) float64
	// reversible reports whether an order is worth as much backwards.
	reversible() bool
	// needsDummy reports whether orders are found as tours through the dummy.
	needsDummy(constrained bool) bool
}

// Tour is the weight of a closed tour.
type Tour struct{}

func (Tour) times(_, n int) int64          { return int64(min(n-1, 1)) } // one item has no edge
func (Tour) add(weights []float64) float64 { return total(weights) }
func (Tour) reversible() bool              { return true }
func (Tour) needsDummy(bool) bool          { return false }

// Path is the weight of an open path.
type Path struct{}

func (Path) times(i, n int) int64          { return int64(min(n-1-i, 1)) }
func (Path) add(weights []float64) float64 { return total(weights) }
func (Path) reversible() bool              { return true }
func (Path) needsDummy(bool) bool          { return true }

// Latency is the sum, over the items, of the weight travelled to reach each.
type Latency struct{}

func (Latency) times(i, n int) int64 { return int64(n - 1 - i) }
func (Latency) reversible() bool     { return false }

// needsDummy prefers a closed tour T, since the latencies of its two directions
// add up to (n−1)·w(T). But under constraints a valid order may not close.
func (Latency) needsDummy(constrained bool) bool { return constrained }

func (Latency) add(weights []float64) (sum float64) {
	var travelled float64
	for _, w := range weights {
		travelled += w
		sum += travelled
	}
	return sum
}

func total(weights []float64) (sum float64) {
	for _, w := range weights {
		sum += w
	}
	return sum
}
