package cuts

// Subtour cuts on single intervals, which make the sparsest rows.
//
// With degrees of 2, the boundary of the interval from i to j is the sum over
// its positions p of 2 − 2·x(edges from p back to the positions i, …, p − 1).
// As i falls, each edge changes one term, and a tree of prefix sums gives the
// best j. That takes O(m log n) time. The method is Applegate, Bixby, Chvátal
// and Cook's.

import "math/bits"

func (s *separator) segments() {
	g := s.Point.support
	n := s.Point.n
	terms := newPrefixTree(n)
	// Many starts share their best end. Keep the most violated, and then the shortest.
	best := make([]prefix, n)
	// An interval with position 0 is the complement of one without.
	for i := node(n - 1); i > 0; i-- {
		for _, a := range g.arcsOf(i) {
			if a.to > i {
				terms.add(a.to, -2*a.x)
			}
		}
		terms.open(i, 2)
		least := terms.least()
		violated := least.sum < 2-minSubtourViolation
		if end := &best[least.at]; violated && (end.at == 0 || least.sum < end.sum-tolerance) {
			*end = prefix{least.sum, i}
		}
	}
	s.spend(g.size() * bits.Len(uint(n)) / 2)
	for last, first := range best {
		if first.at > 0 && !s.stopped() {
			s.offerSubtour(Set{{Position(first.at), Position(last + 1)}})
		}
	}
}

// A prefix is a sum of terms that starts or ends at a node.
type prefix struct {
	sum float64
	at  node
}

// A prefixTree is a binary heap-ordered tree over a list of terms. Each entry
// has the total of its terms, and the least sum of a prefix of them.
type prefixTree []struct {
	total float64
	least prefix
}

// closed stands for the sum of a prefix that ends at a term which is not yet open.
const closed = 1e18

func newPrefixTree(n int) prefixTree {
	t := make(prefixTree, 2<<bits.Len(uint(n)))
	for i := range t {
		t[i].least.sum = closed
	}
	return t
}

func (t prefixTree) least() prefix { return t[1].least }

// add changes an open term.
func (t prefixTree) add(v node, change float64) { t.open(v, t[len(t)/2+int(v)].total+change) }

// open sets a term, and lets prefixes end there.
func (t prefixTree) open(v node, term float64) {
	i := len(t)/2 + int(v)
	t[i].total = term
	t[i].least = prefix{term, v}
	for i /= 2; i > 0; i /= 2 {
		left, right := &t[2*i], &t[2*i+1]
		t[i].total = left.total + right.total
		t[i].least = left.least
		if sum := left.total + right.least.sum; sum < left.least.sum-tolerance {
			t[i].least = prefix{sum, right.least.at}
		}
	}
}
