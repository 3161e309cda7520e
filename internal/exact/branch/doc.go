// Package branch finds the heaviest tour and proves it so, by branch and cut.
//
// A linear programme over a few edges of each vertex relaxes the tours. Cuts
// tighten it, and pricing brings in the edges that it lacks. When cuts stop
// paying, the tours are split in two, by an edge or by how often they cross a
// set, and each half is treated alike. A half is dropped once its bound cannot
// beat the best tour. The method is that of Padberg and Rinaldi, "A
// branch-and-cut algorithm for the resolution of large-scale symmetric traveling
// salesman problems" (1991), as developed by Applegate, Bixby, Chvátal and Cook,
// "The Traveling Salesman Problem: A Computational Study" (2006). Its time is
// exponential at worst.
//
// Floating point only proposes. Every bound is worked out in integers by
// certificate.go, so an error in the LP can slow a proof but not falsify it.
// Forbidden edges and stand-ins stay out of the LP until pricing asks for them. If huge
// weights make the duals too large to resolve the gap, they are moved into the origin in
// exact arithmetic, and the LP solves for the small remainder.
//
// Several nodes are worked on side by side, and share their tours at fixed
// points. A stop is noticed between pivots, so it may wait for one LP to be built or
// factorised. Beside those LPs, memory goes to the open nodes (see openMemory).
//
// # Terms
//
//	cutoff       the greatest weight that is of no interest: the best tour's, and a slack
//	column       an edge of the LP, which is free, or fixed as taken or banned
//	reserve      the edges outside the LP that are priced first
//	listed       said of a subproblem whose tours use only columns and reserve
//	certificate  integer prices and multipliers, under which each edge has a gain
//	ceiling      the bound that a certificate gives, once all positive gains are known
//	room         how far the ceiling is above the lightest tour of interest
//	pricing      the gains of some edges outside the LP
//	pass         a pricing of all pairs, which keeps those that lose at most its reach
//	origin       the certificate from which the LP measures its duals
//
// # The invariant
//
// Every tour is in an open node or a task, and weighs at most its bound, or else
// weighs at most the best tour or tree.discarded. A tour leaves a node only when
// the node is split, which gives it to a child, or in task.conclude, task.close,
// tree.prune and task.branchWithoutLP.
//
// The tests compare the prover with dynamic programming, stop it at random points, and
// feed it wrong duals. On larger problems they follow a known tour through the tree.
//
// # Files
//
//	prover.go, tree.go       the open nodes, and the tasks that run side by side
//	task.go                  the steps on one node:
//	  cutting.go, parity.go    adding and ageing cuts
//	  pricing.go, reach.go     adding and fixing edges
//	  tours.go, guide.go       looking for a better tour
//	  branching.go             splitting the node
//	  fallback.go              the same, if the LP is of no use
//	instance.go              the vertices, numbered along a tour
//	subproblem.go            a node's tours, as data
//	root.go, clusters.go     the first subproblem
//	groups.go                its rows for the caller's groups
//	relaxation.go, rows.go   a subproblem's linear programme
//	duals.go                 from its duals to a certificate
//	certificate.go           the bound
//	gains.go, pass.go        the edges that the bound has to count
//	work.go, workspace.go    what each step costs, and the memory that tasks pass on
package branch
