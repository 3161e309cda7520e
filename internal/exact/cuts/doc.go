// Package cuts finds inequalities that every tour satisfies and that a given
// fractional point violates. It knows nothing of weights or of the simplex method.
//
// The vertices are numbered along a good tour, so that a [Set] is a few
// intervals. A [Cut] says that the edges which leave some sets weigh at least so
// much in all. A [Separator] runs one [Routine] on a [Point]. The routines work in
// floating point and most are heuristics, but a proof does not rest on them:
// [Cut.Valid] alone decides, in integers, that a cut holds for all tours.
//
// Each kind of separation has a file, which opens with its idea and its cost:
//
//	subtours.go   exact minimum cuts
//	blossoms.go   combs whose teeth are edges
//	shrunk.go     combs as blossoms of graphs with shrunk edges
//	tighten.go    known cuts, with a few positions moved
//	teething.go   new teeth for the handles of known cuts
//	stars.go      known cuts, with one more handle
//
// The main source is Applegate, Bixby, Chvátal and Cook, "The Traveling
// Salesman Problem: A Computational Study", Princeton University Press, 2006.
package cuts
