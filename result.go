package maxtsp

// Result is an order of the items, and what is proved about it.
type Result struct {
	// Tour has every item once. A closed tour goes on from the last to the
	// first, and begins at item 0 unless [StartAt] says otherwise.
	Tour []int
	// Weight is the sum of the caller's weights along Tour, or for [MaxLatency]
	// the latency. A closed tour of two items uses their edge twice.
	Weight float64
	// UpperBound is a value that no valid order exceeds. It is +Inf only if the
	// solve ended before a function had been called on every pair.
	UpperBound float64
	// Gap is (UpperBound − Weight) / |UpperBound|, or over |Weight| if that is
	// the larger. It exceeds 1 if their signs differ, and is +Inf if the bound is.
	Gap float64
	// Optimal is true only if it is proved that no order is better, and then
	// UpperBound is Weight. Sums that differ only by float64 rounding count as
	// equal. Beyond 16 items the proof needs integers or short decimals; other
	// weights end with a tiny Gap at best.
	Optimal bool
	// Guaranteed says that Weight is proved to reach the algorithm's ratio of
	// the optimum, by its theorem or by UpperBound. It can be false only if the
	// solve was cut short, or has fixed ends, or required, forbidden or hugely
	// negative edges.
	Guaranteed bool
	// Paper has the approximation algorithm's own figures.
	Paper Paper
}

// Paper holds the weights that the paper names, as sums of the caller's values.
// Those that the algorithm does not use are 0: T1, M′ and M′₇ for [Serdyukov].
// With required edges or fixed ends, C and the tours have those too. For an open
// path they pass through a dummy item, whose edges add nothing.
type Paper struct {
	// Complete is false if the solve was cut short. The figures that it did not
	// reach are then 0.
	Complete bool
	// T1 opens the cover's cycles, T2 comes from the cover with edges of M′, and
	// T3 from the matching with edges of the cover. If the cover is one cycle,
	// all three are that cycle.
	T1, T2, T3    float64
	CycleCover    float64 // C, the heaviest cover by cycles of 3 or more items
	Matching      float64 // M, the heaviest matching that leaves out at most one item
	CrossMatching float64 // M′, the heaviest matching between different cycles
	CrossKept     float64 // M′₇, the part of M′ that is in T2
}

// Progress is the state of a solve, for [WithProgress].
type Progress struct {
	// Phase names the work under way, for display: "duals", "cover", "tours",
	// "bound", "search" or "latency", and last of all "done".
	Phase string
	// Weight is that of the best order so far, or −Inf while there is none. It
	// never falls, and UpperBound never rises.
	Weight, UpperBound float64
}
