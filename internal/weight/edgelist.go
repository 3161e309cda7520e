package weight

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/adjacency"
	"github.com/maxtsp/maxtsp/internal/parallel"
)

// EdgeList is the source that lists some weighted pairs. All other pairs weigh Absent.
type EdgeList struct {
	Absent float64
	// Split is as Weights.Split. The pairs on one side of it are forbidden, not absent.
	Split Vertex
	links adjacency.Lists[Link]
}

// verticesPerPoll is how many lists are read between calls of stop.
const verticesPerPoll = 256

// Link is a listed pair, seen from one end.
type Link struct {
	To     Vertex
	Weight float64
}

// Links returns the listed pairs of u, by rising partner.
func (s *EdgeList) Links(u Vertex) []Link { return s.links.Of(int(u)) }

// Pairs returns the number of listed pairs.
func (s *EdgeList) Pairs() int { return s.links.Arcs() / 2 }

// Lists reports whether the pair is listed. Either vertex may be the dummy.
func (s *EdgeList) Lists(u, v Vertex) bool {
	_, found := slices.BinarySearchFunc(s.Links(min(u, v)), max(u, v), func(l Link, to Vertex) int { return cmp.Compare(l.To, to) })
	return found
}

// At implements Source. It bisects a long list, and walks a short one.
func (s *EdgeList) At(u, v Vertex) float64 {
	const short = 8
	links := s.Links(u)
	for len(links) > short {
		if half := len(links) / 2; links[half].To <= v {
			links = links[half:]
		} else {
			links = links[:half]
		}
	}
	for _, l := range links {
		if l.To == v {
			return l.Weight
		}
	}
	return s.Unlisted(u, v)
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
	n := int64(s.links.Vertices())
	if s.Split > 0 {
		return n*n/4 - int64(s.Pairs())
	}
	return n*(n-1)/2 - int64(s.Pairs())
}

// Scaled implements Source.
func (s *EdgeList) Scaled(scale Scale) Rows { return &pairByPair{s, scale} }

func (s *EdgeList) visit(stop func() bool, see func(u, v Vertex, weight float64, pairs int64)) (finished bool) {
	n := int64(s.links.Vertices())
	absent := s.absentPairs()
	for u := range Vertex(n) {
		if u%verticesPerPoll == 0 && stop() {
			return false
		}
		unlisted := max(u+1, s.Split)
		for _, l := range s.Links(u) {
			if l.To > u {
				see(u, l.To, l.Weight, 1)
			}
			if l.To == unlisted {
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

// FromEdges checks the edges edge(0) to edge(count−1). Loops are ignored, and
// a pair may be listed again with the same weight.
func FromEdges(n, count int, edge func(i int) (from, to int, weight float64), absent float64, sense Sense, team parallel.Team) (*Weights, error) {
	if err := checkSize(n); err != nil {
		return nil, err
	}
	s, extent, err := newEdgeList(n, count, edge, absent, sense, team)
	if err != nil {
		return nil, err
	}
	if s.absentPairs() > 0 {
		extent.Add(s.Absent)
	}
	w := &Weights{Size: n, Extent: extent, source: s, sense: sense}
	if n >= renumberFrom {
		w.items = s.renumber(team.Stop)
	}
	return w, nil
}

func outside(edge, u, v, n int) *Error {
	return Fault(u, v, ErrShape, fmt.Sprintf("edge %d has an end outside 0 to %d", edge, n-1))
}

// newEdgeList returns the extent of the listed weights too.
func newEdgeList(n, count int, edge func(i int) (from, to int, weight float64), absent float64, sense Sense, team parallel.Team) (*EdgeList, Extent, *Error) {
	if !sense.allows(absent) {
		return nil, Extent{}, Fault(0, -1, ErrNotFinite, fmt.Sprintf("absent pairs weigh %v", absent))
	}
	links, extent := adjacency.NewBuilder[Link](n), EmptyExtent()
	for i := range count {
		u, v, w := edge(i)
		if min(u, v) < 0 || max(u, v) >= n {
			return nil, extent, outside(i, u, v, n)
		}
		if u == v {
			continue
		}
		if err := sense.checkValue(u, v, w); err != nil {
			return nil, extent, err
		}
		extent.Add(sense.Signed(w))
		links.Count(u)
		links.Count(v)
	}
	fileEdges(links, n, count, edge, sense, team.Until(nil))
	s := &EdgeList{Absent: sense.Signed(absent), links: links.Lists()}
	team.Until(nil).For(n, verticesPerPoll, func(_, from, to int) {
		for u := from; u < to; u++ {
			sortLinks(s.Links(Vertex(u)))
		}
	})
	return s, extent, s.dropRepeats(sense)
}

// fileEdges puts the counted edges in their lists. Each worker reads all edges,
// and files those of its own range of vertices.
func fileEdges(links *adjacency.Builder[Link], n, count int, edge func(i int) (from, to int, weight float64), sense Sense, team parallel.Team) {
	const leastRange = 1 << 14 // a smaller one is not worth another reading
	links.Allocate()
	team.For(n, max(leastRange, (n+team.Workers-1)/team.Workers), func(_, from, to int) {
		file := func(u, v int, w float64) {
			if from <= u && u < to && u != v {
				links.Put(u, Link{Vertex(v), sense.Signed(w)})
			}
		}
		for i := range count {
			u, v, w := edge(i)
			file(u, v, w)
			file(v, u, w)
		}
	})
}

// renumberFrom is about the size at which a graph outgrows the cache.
const renumberFrom = 2048

// renumber numbers the vertices breadth first, which puts neighbours near each
// other in memory, and returns their former numbers, or nil if stopped.
func (s *EdgeList) renumber(stop func() bool) []Vertex {
	n := s.links.Vertices()
	former, number := make([]Vertex, 0, n), slices.Repeat([]Vertex{-1}, n)
	reach := func(v Vertex) {
		if number[v] < 0 {
			number[v], former = Vertex(len(former)), append(former, v)
		}
	}
	links := adjacency.NewBuilder[Link](n)
	next := 0 // the first vertex whose links have yet to be followed
	for root := range Vertex(n) {
		reach(root)
		for ; next < len(former); next++ {
			if next%verticesPerPoll == 0 && stop() {
				return nil
			}
			for _, l := range s.Links(former[next]) {
				reach(l.To)
				links.Count(next)
			}
		}
	}
	links.Allocate()
	// Filing each link from its far end leaves every list sorted.
	for v, old := range former {
		if v%verticesPerPoll == 0 && stop() {
			return nil
		}
		for _, l := range s.Links(old) {
			links.Put(int(number[l.To]), Link{Vertex(v), l.Weight})
		}
	}
	s.links = links.Lists()
	return former
}

// sortLinks is stable. Most lists are short enough for plain insertion.
func sortLinks(links []Link) {
	const short = 64
	if len(links) > short {
		slices.SortStableFunc(links, func(a, b Link) int { return cmp.Compare(a.To, b.To) })
		return
	}
	for i, l := range links {
		for ; i > 0 && links[i-1].To > l.To; i-- {
			links[i] = links[i-1]
		}
		links[i] = l
	}
}

// dropRepeats keeps the first mention of each pair in the sorted lists.
func (s *EdgeList) dropRepeats(sense Sense) (err *Error) {
	s.links.Rewrite(func(u int, links []Link) []Link {
		kept := links[:min(1, len(links))]
		for _, l := range links[len(kept):] {
			first := kept[len(kept)-1]
			if l.To != first.To {
				kept = append(kept, l)
			} else if err == nil && first.Weight != l.Weight && !withinRounding(first.Weight, l.Weight) {
				err = Fault(u, int(l.To), ErrAsymmetric, fmt.Sprintf("listed as %v and as %v", sense.Signed(first.Weight), sense.Signed(l.Weight)))
			}
		}
		return kept
	})
	return err
}
