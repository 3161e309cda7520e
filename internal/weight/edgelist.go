package weight

import (
	"iter"
	"math"

	"github.com/maxtsp/maxtsp/internal/adjacency"
	"github.com/maxtsp/maxtsp/internal/parallel"
)

// EdgeList is the source that lists some weighted pairs. All other pairs weigh Absent.
type EdgeList struct {
	Absent float64
	// Split is as Weights.Split. The pairs on one side of it are forbidden, not absent.
	Split Vertex
	// One of these has the pairs, from both ends. If every weight is a float32, an
	// arc takes 8 bytes in place of 16.
	narrow *adjacency.Lists[link[float32]]
	wide   *adjacency.Lists[link[float64]]

	vertices, pairs int
	entries         int // the pairs with their repeats, whose room is not given back
}

// link is a listed pair, seen from one end.
type link[W float32 | float64] struct {
	to     Vertex
	weight W
}

// Links yields the listed partners of u and their weights, by rising partner.
func (s *EdgeList) Links(u Vertex) iter.Seq2[Vertex, float64] {
	return func(yield func(Vertex, float64) bool) {
		var narrow []link[float32]
		var wide []link[float64]
		if s.narrow != nil {
			narrow = s.narrow.Of(int(u))
		} else {
			wide = s.wide.Of(int(u))
		}
		// With one call of yield, the compiler inlines the caller's loop.
		for i := range len(narrow) + len(wide) {
			var l link[float64]
			if i < len(narrow) {
				l = link[float64]{narrow[i].to, float64(narrow[i].weight)}
			} else {
				l = wide[i]
			}
			if !yield(l.to, l.weight) {
				return
			}
		}
	}
}

// Pairs returns the number of listed pairs.
func (s *EdgeList) Pairs() int { return s.pairs }

// Bytes returns the memory that the list takes.
func (s *EdgeList) Bytes() int64 { return ListBytes(s.entries, s.wide != nil) }

// ListBytes is what an EdgeList takes for so many edges, with their repeats. They are
// wide unless every weight is a float32.
func ListBytes(edges int, wide bool) int64 {
	if wide {
		return 32 * int64(edges)
	}
	return 16 * int64(edges)
}

// Lists reports whether the pair is listed. Either vertex may be the dummy.
func (s *EdgeList) Lists(u, v Vertex) bool {
	_, listed := s.find(min(u, v), max(u, v))
	return listed
}

// At implements Source.
func (s *EdgeList) At(u, v Vertex) float64 {
	if w, listed := s.find(u, v); listed {
		return w
	}
	return s.Unlisted(u, v)
}

func (s *EdgeList) find(u, v Vertex) (weight float64, listed bool) {
	if s.narrow != nil {
		return findLink(s.narrow.Of(int(u)), v)
	}
	return findLink(s.wide.Of(int(u)), v)
}

// findLink bisects a long list, and walks a short one.
func findLink[W float32 | float64](links []link[W], v Vertex) (weight float64, listed bool) {
	const short = 16 // two cache lines, which cost less to walk than a mispredicted branch
	for len(links) > short {
		if half := len(links) / 2; links[half].to <= v {
			links = links[half:]
		} else {
			links = links[:half]
		}
	}
	for _, l := range links {
		if l.to == v {
			return float64(l.weight), true
		}
	}
	return 0, false
}

// Unlisted returns what a pair weighs if it is not listed.
func (s *EdgeList) Unlisted(u, v Vertex) float64 {
	if s.Split > 0 && (u < s.Split) == (v < s.Split) {
		return math.Inf(-1)
	}
	return s.Absent
}

// absentPairs counts the pairs that weigh Absent.
func (s *EdgeList) absentPairs() int64 {
	n := int64(s.vertices)
	if s.Split > 0 {
		return n*n/4 - int64(s.Pairs())
	}
	return n*(n-1)/2 - int64(s.Pairs())
}

// Scaled implements Source.
func (s *EdgeList) Scaled(scale Scale) Rows { return &pairByPair{s, scale} }

func (s *EdgeList) visit(stop func() bool, see func(u, v Vertex, weight float64, pairs int64)) (finished bool) {
	n := int64(s.vertices)
	absent := s.absentPairs()
	for u := range Vertex(n) {
		if u%parallel.ListsPerTask == 0 && stop() {
			return false
		}
		unlisted := max(u+1, s.Split)
		for v, w := range s.Links(u) {
			if v > u {
				see(u, v, w, 1)
			}
			if v == unlisted {
				unlisted++
			}
		}
		if absent > 0 && unlisted < Vertex(n) {
			see(u, unlisted, s.Absent, absent)
			absent = 0
		}
	}
	return true
}
