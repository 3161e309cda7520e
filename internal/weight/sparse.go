package weight

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/maxtsp/maxtsp/internal/parallel"
)

// Sparse is a list of weighted pairs. All other pairs weigh Absent.
type Sparse struct {
	Absent float64
	start  []int
	links  []Link
}

// Link is a listed pair, seen from one end.
type Link struct {
	To     int32
	Weight float64
}

// Links returns the listed pairs of u, by rising partner.
func (s *Sparse) Links(u int32) []Link { return s.links[s.start[u]:s.start[u+1]] }

// Pairs returns the number of listed pairs.
func (s *Sparse) Pairs() int { return len(s.links) / 2 }

// Lists reports whether the pair is listed. Either vertex may be the dummy.
func (s *Sparse) Lists(u, v int32) bool {
	_, found := slices.BinarySearchFunc(s.Links(min(u, v)), max(u, v), func(l Link, to int32) int { return cmp.Compare(l.To, to) })
	return found
}

func (s *Sparse) weight(u, v int32) float64 {
	links := s.Links(u)
	for len(links) > 8 {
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
	return s.Absent
}

func (s *Sparse) visit(stop func() bool, see func(u, v int32, weight float64, pairs int64)) (finished bool) {
	n := int64(len(s.start) - 1)
	absent := (n*(n-1) - int64(len(s.links))) / 2
	for u := range int32(n) {
		if u%64 == 0 && stop() {
			return false
		}
		unlisted := u + 1
		for _, l := range s.Links(u) {
			if l.To > u {
				see(u, l.To, l.Weight, 1)
			}
			if l.To == unlisted {
				unlisted++
			}
		}
		if absent > 0 && unlisted < int32(n) {
			see(u, unlisted, s.Absent, absent)
			absent = 0
		}
	}
	return true
}

// FromEdges checks the edges edge(0) to edge(count−1). Loops are ignored, and
// a pair may be listed again with the same weight.
func FromEdges(n, count int, edge func(i int) (from, to int, weight float64), absent float64, team parallel.Team) (*Weights, error) {
	if err := checkSize(n); err != nil {
		return nil, err
	}
	if checkValue(0, 0, absent) != nil {
		return nil, fault(0, -1, ErrNotFinite, fmt.Sprintf("absent pairs weigh %v", absent))
	}
	start, listed := make([]int, n+2), emptyExtent()
	for i := range count {
		u, v, w := edge(i)
		if min(u, v) < 0 || max(u, v) >= n {
			return nil, fault(u, v, ErrShape, fmt.Sprintf("edge %d has an end outside 0 to %d", i, n-1))
		}
		if u == v {
			continue
		}
		if err := checkValue(u, v, w); err != nil {
			return nil, err
		}
		listed.add(w)
		start[u+2]++
		start[v+2]++
	}
	for v := 2; v < len(start); v++ {
		start[v] += start[v-1]
	}
	links := make([]Link, start[n+1])
	// Each worker reads all edges, and files those of its own range of vertices.
	team.Until(nil).For(n, max(1<<14, (n+team.Workers-1)/team.Workers), func(_, from, to int) {
		file := func(u, v int, w float64) {
			if from <= u && u < to && u != v {
				links[start[u+1]] = Link{int32(v), w}
				start[u+1]++
			}
		}
		for i := range count {
			u, v, w := edge(i)
			file(u, v, w)
			file(v, u, w)
		}
	})
	s := &Sparse{Absent: absent, start: start[:n+1], links: links}
	team.Until(nil).For(n, 1024, func(_, from, to int) {
		for u := from; u < to; u++ {
			sortLinks(s.Links(int32(u)))
		}
	})
	if err := s.dropRepeats(); err != nil {
		return nil, err
	}
	w := &Weights{Size: n, Sparse: s, extent: listed}
	if int64(len(s.links)) < int64(n)*int64(n-1) {
		w.extent.add(absent)
	}
	if n >= renumberFrom {
		w.items = s.renumber(team.Stop)
	}
	return w, nil
}

// renumberFrom is about the size at which a graph outgrows the cache.
const renumberFrom = 2048

// renumber numbers the vertices breadth first, which puts neighbours near each
// other in memory, and returns their former numbers, or nil if stopped.
func (s *Sparse) renumber(stop func() bool) []int32 {
	n := len(s.start) - 1
	former, number := make([]int32, 0, n), slices.Repeat([]int32{-1}, n)
	reach := func(v int32) {
		if number[v] < 0 {
			number[v], former = int32(len(former)), append(former, v)
		}
	}
	start, links := make([]int, 1, n+1), make([]Link, 0, len(s.links))
	for root := range int32(n) {
		for reach(root); len(start) <= len(former); start = append(start, len(links)) {
			if len(start)%1024 == 1 && stop() {
				return nil
			}
			first := len(links)
			for _, l := range s.Links(former[len(start)-1]) {
				reach(l.To)
				links = append(links, Link{number[l.To], l.Weight})
			}
			sortLinks(links[first:])
		}
	}
	s.start, s.links = start, links
	return former
}

// sortLinks is stable. Most lists are short enough for plain insertion.
func sortLinks(links []Link) {
	if len(links) > 64 {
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
func (s *Sparse) dropRepeats() error {
	kept := s.links[:0]
	for u := range len(s.start) - 1 {
		links := s.Links(int32(u))
		s.start[u] = len(kept)
		for i, l := range links {
			if i == 0 || l.To != kept[len(kept)-1].To {
				kept = append(kept, l)
			} else if first := kept[len(kept)-1].Weight; first != l.Weight && !withinRounding(first, l.Weight) {
				return fault(u, int(l.To), ErrAsymmetric, fmt.Sprintf("listed as %v and as %v", first, l.Weight))
			}
		}
	}
	s.start[len(s.start)-1], s.links = len(kept), kept
	return nil
}
