// Package bound proves upper bounds on the weight of a tour, for the complete
// graph, from penalties on the vertices.
//
// The value of an edge is its weight less the penalties of its two ends. A
// 1-tree is a spanning tree on all vertices but a special one, with two edges at
// that one. Every tour is a 1-tree in which all degrees are 2, so under any
// penalties no tour outweighs the 1-tree of greatest value plus twice the
// penalties. Good penalties make this bound tight, and they also rank the edges
// for the local search.
//
// The work alternates between two things:
//
//   - An evaluation finds the best 1-tree of the complete graph, in exact
//     arithmetic (heldkarp.go, tree.go). Nothing else ever sets its bound. It
//     costs a scan of every row, and a second one where there are clusters.
//   - A round of the ascent tunes the penalties on a sparse graph that the last
//     evaluation chose (ascent.go, graph.go, forest.go). It moves whole clusters
//     and subtrees as well as single vertices (moves.go, hierarchy.go). A step
//     costs O(n log n) at worst, and O(n) in practice.
//
// For a table whose scans are dear, draft.go runs the ascent on a graph alone, and near.go
// keeps a round close to the penalties that the shortlists were made for.
//
// Sources: M. Held and R. M. Karp, "The traveling-salesman problem and minimum
// spanning trees", Operations Research 18 (1970), for the bound; K. Helsgaun,
// "An effective implementation of the Lin–Kernighan traveling salesman
// heuristic", European Journal of Operational Research 126 (2000), for α.
package bound
