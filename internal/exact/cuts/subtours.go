package cuts

// Subtour cuts, x(δ(S)) ≥ 2.
//
// The search is exact. It first shrinks edges of weight 1, which hides no violation
// (Padberg and Rinaldi). Then, as in Hao and Orlin's algorithm, it grows one
// sink: each node in turn sends 2 units of flow to the nodes before it. A
// violated set either lacks the first node or has a complement that does, so
// the first node of that side fails to send them. In the worst case that is a
// maximum flow for each node, but the paths are mostly a few edges long.

func (s *Separator) minimumCuts() {
	g := s.shrinkOnes(s.request.Point.support)
	net := &s.tree.network
	net.load(g)
	const sink = 0 // the first node of the first component
	for _, component := range s.components(g, everyArc) {
		for _, v := range component {
			if v == sink {
				continue
			}
			// The flow is kept from one node to the next. Inside the sink it is a
			// circulation, which changes no cut and often saves a long path.
			if !net.send(v, sink, 2-minViolation) {
				s.offerSubtour(s.expand(g, net.reached...))
			}
			net.class[v] = sink
			s.spend(net.takeWork())
			if s.stopped() {
				return
			}
		}
	}
}

// shrinkOnes contracts the paths of edges that weigh 1. A node whose degree is then
// below 2 is a violated set.
func (s *Separator) shrinkOnes(g *graph) *graph {
	groups := s.singletons(g)
	for _, e := range g.edges {
		if e.isOne() {
			groups.Union(e.u, e.v)
		}
	}
	g = s.contract(g, groups)
	for v := range g.nodes() {
		if g.degree[v] < 2-minViolation {
			s.offerSubtour(g.members[v])
		}
	}
	return g
}

func (s *Separator) offerSubtour(set Set) { s.offer(s.subtour(s.request.Point.n, set)) }
