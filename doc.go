// Package maxtsp solves the maximum travelling salesman problem: given symmetric
// weights on n items, it finds a heavy tour of them, and proves how heavy any
// tour can be. With similarities as weights, a heavy tour puts similar items
// next to each other.
//
//	result, err := maxtsp.Solve(weights, nil)
//
// # How it solves
//
// It first runs Chen and Wang's approximation algorithm, in a form that reaches
// 251(1−ε)/(331−320ε) of the optimum on every run: 75.6% by default, for even n
// and weights from 0 up. A Lin–Kernighan search then improves the tour, and the
// Held–Karp bound shows how near the optimum it is. Up to 16 items are solved
// exactly. [PaperOnly] stops after the first part.
//
// # Input
//
// [Solve] takes a matrix. [SolveContext] takes a context and an [Instance],
// which may also be a gonum matrix, points, a function or a list of edges.
// [SolveGraph] takes a gonum graph. Weights may be negative, and −Inf forbids an
// edge. To find a light tour instead, negate them.
//
// # Other problems
//
// [OpenPath] drops the edge from the last item back to the first, which is what
// most orderings need. [StartAt] and [EndAt] fix the ends, [WithRequiredEdges]
// fixes neighbours, and [MaxLatency] puts the heavy edges early.
//
// # Time
//
// By default the work is fixed by the size of the input, so results repeat.
// [WithEffort] scales it, and [WithTimeLimit] replaces it with a clock. Any
// number of solves may run at once.
package maxtsp
