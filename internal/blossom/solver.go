// Package blossom finds a heaviest f-factor of a sparse graph: a set of edges
// that meets each vertex v exactly f(v) times. With f = 1 that is a perfect
// matching, and with f = 2 a cycle cover.
//
// It is Edmonds' primal-dual method on the programme
//
//	maximise w·x, with 0 ≤ x ≤ 1,
//	x(δ(v)) = f(v)                      for each vertex v           (dual y)
//	x(δ(B)∖F) + |F| − x(F) ≥ 1          for F ⊆ δ(B), f(B)+|F| odd  (dual Z ≥ 0)
//
// where δ is the set of edges with one end inside. A blossom is a pair (B, F)
// whose row is tight, so exactly one edge of δ(B), its stem, is chosen and not
// in F or in F and not chosen. F is therefore never stored. The slack of an
// edge uv is
//
//	±(y(u) + y(v) − w) − Σ Z(B) + Σ Z(B′)
//
// with + for an edge that is not chosen and − for one that is. B ranges over
// the blossoms that uv leaves, except those, B′, whose stem it is.
//
// The solver keeps every slack at zero or above and lets only the degrees be
// wrong, in either direction. Any y is then a valid start, and so is a solved
// state with more edges. Each search (search.go) grows one tree from a vertex
// of wrong degree, shrinking and expanding blossoms (shrink.go, expand.go),
// until it can flip a trail that brings the degree nearer (augment.go).
//
// Duals count in halves of a weight, which keeps them integers. From duals that
// are nearly optimal, most searches stay small. The method is that of J. Edmonds,
// "Maximum matching and a polyhedron with 0,1-vertices", Journal of Research of the
// National Bureau of Standards 69B (1965).
package blossom

import (
	"errors"
	"iter"
	"slices"

	"github.com/maxtsp/maxtsp/internal/adjacency"
	"github.com/maxtsp/maxtsp/internal/heap"
	"github.com/maxtsp/maxtsp/internal/slab"
)

var (
	// ErrInfeasible reports that the graph has no f-factor.
	ErrInfeasible = errors.New("no set of edges meets the degrees")
	// ErrStopped reports that the caller ended the solve, or that MaxWork is spent.
	ErrStopped = errors.New("stopped")
)

// Edge joins two different vertices. In a graph of n vertices, V may also be
// n: the ground, which takes any number of edges. An edge of weight 0 to the
// ground makes a unit of degree optional.
type Edge struct {
	U, V   int32
	Weight int64
}

// An arc is an edge seen from one end: 2e from U and 2e+1 from V, so a^1 is
// the reverse of a.
type arc = int32

// none stands for no vertex, arc or blossom.
const none = -1

// A label says how a node's dual moves as the tree's clock runs. An outer
// vertex lowers y and an outer blossom raises Z. Inner ones do the opposite.
type label = int64

const (
	inner label = -1
	outer label = +1
)

type vertex struct {
	y     int64 // as stored; see group.label
	z     int64 // z + group.z is the sum of Z over the blossoms that hold it
	group int32
	need  int32 // f(v) less the chosen edges at v
}

// A group is the vertex set of a top-level node. It bears the number of one of
// its vertices. A blossom takes over the group of its largest child, so
// shrinking and expanding touch only the vertices of the others.
type group struct {
	z int64
	// While label is not 0 the dual that moves is stored as at time 0: the
	// true value is y − label·now for a vertex and z + label·now for a blossom.
	label   label
	top     int32 // the node
	stem    arc   // copy of the node's stem
	parent  arc   // the tree edge, from this group towards the root
	dormant int32 // head of a list in Solver.dormant
	visit   int32 // stamp of the last walk to a common ancestor
}

// A node is a vertex (numbers up to the ground's) or a blossom. A blossom is a
// ring of children. At a child that is a vertex, one ring edge is chosen and
// the other is not; at a child that is a blossom, one ring edge is its stem.
// The base child is the exception: it holds the blossom's own stem, and if it
// is a vertex its ring edges are alike.
type node struct {
	children []int32
	ring     []arc // ring[i] leads from children[i] to the next child
	base     int32 // index in children
	stem     arc   // leads out; none if the base has the wrong degree instead
	owner    int32 // the blossom that has this node as a child
	index    int32 // place among the owner's children
	group    int32 // the group that it has when on top
	first    int32 // its vertices are size steps along Solver.next from first
	last     int32
	size     int32
	floor    int64 // group.z at Z = 0
	z        int64 // Z, once the blossom has an owner
}

// link is an entry of an adjacency list.
type link struct {
	head int32
	arc  arc
}

// Solver holds a graph, a choice of edges and duals that fit it.
type Solver struct {
	// MaxWork, unless 0, is about the most arcs that it looks at before it stops.
	MaxWork int64

	ground int32
	degree []int32
	edges  []Edge
	chosen []bool // by edge

	links adjacency.Lists[link]

	vertices []vertex
	groups   []group
	nodes    []node
	next     []int32
	spare    []int32          // blossom numbers to use again
	numbers  slab.Slab[int32] // for the short lists, such as the rings of blossoms

	tree
}

// usualTree is a number of vertices that few searches exceed. Their lists start with room for it.
const usualTree = 64

// MaxEdges is the most edges that a solver can number.
const MaxEdges = 1<<30 - 1

// New returns a solver for the degrees f and the given edges, which it keeps. It
// starts from the duals y. The nearer those are to optimal, the less work is left.
func New(f []int32, edges []Edge, y []int64) *Solver {
	n := int32(len(f))
	s := &Solver{
		ground:   n,
		degree:   f,
		edges:    edges,
		vertices: make([]vertex, n+1),
		groups:   make([]group, n+1),
		nodes:    make([]node, n+1, n+1+n/4),
	}
	room := min(int(n), usualTree)
	s.numbers = slab.New[int32](int(2*n+1) + 8*room)
	s.next, s.spare, s.labelled = s.numbers.Take(int(n+1)), s.numbers.Room(room/2), s.numbers.Room(room)
	s.climb = [2][]int32{s.numbers.Room(room / 2), s.numbers.Room(room / 2)}
	s.events = queue{heap: make(heap.Min[int32], 0, 4*room), due: s.numbers.Room(2 * room)}
	for v := range n + 1 {
		s.vertices[v].group = v
		s.groups[v] = group{top: v, stem: none, parent: none, dormant: none}
		s.nodes[v] = node{stem: none, owner: none, group: v, first: v, last: v, size: 1}
		if v < n {
			s.vertices[v].y, s.vertices[v].need = y[v], f[v]
		}
	}
	s.linkEdges()
	s.jumpStart()
	return s
}

// A search may at first look at firstAllowance arcs, which is enough for most. That
// doubles with each sweep over the roots. The cap keeps sums of it within an int64.
const firstAllowance, mostAllowance = 256, 1 << 50

// Solve makes every degree right, which makes the choice optimal. It calls
// stop now and then, and cannot be resumed after an error.
//
// A search that grows too large is broken off, and keeps what it did to the
// duals. Its tree stays tight, so a search from elsewhere that touches it runs
// straight to its root. Two trees meet while far smaller than one must be to
// find a root, which on random graphs saves most of the work.
func (s *Solver) Solve(stop func() bool) error {
	s.stop = stop
	roots := s.numbers.Take(int(s.ground))
	for v := range roots {
		roots[v] = int32(v)
	}
	for allowance := int64(firstAllowance); len(roots) > 0; allowance = min(2*allowance, mostAllowance) {
		for _, v := range roots {
			for need := int32(0); s.vertices[v].need != 0 && s.vertices[v].need != need; {
				need = s.vertices[v].need
				if err := s.search(v, allowance); err != nil {
					return err
				}
			}
		}
		before := len(roots)
		roots = slices.DeleteFunc(roots, func(v int32) bool { return s.vertices[v].need == 0 })
		if 2*len(roots) > before {
			allowance *= overrun
		}
	}
	return nil
}

// Chosen lists the chosen edges, other than those to the ground.
func (s *Solver) Chosen() []Edge {
	var ends int
	for _, f := range s.degree {
		ends += int(f)
	}
	chosen := make([]Edge, 0, ends/2)
	for e, in := range s.chosen {
		if in && s.edges[e].V != s.ground {
			chosen = append(chosen, s.edges[e])
		}
	}
	return chosen
}

// Neighbours yields the vertices that share an edge with v.
func (s *Solver) Neighbours(v int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for _, l := range s.linksOf(v) {
			if l.head != s.ground && !yield(l.head) {
				return
			}
		}
	}
}

// tail is the vertex that a leaves.
func (s *Solver) tail(a arc) int32 {
	e := &s.edges[a>>1]
	u, v := e.U, e.V
	if a&1 == 1 {
		return v
	}
	return u
}

// weight is in halves, as the duals are.
func (s *Solver) weight(a arc) int64 { return 2 * s.edges[a>>1].Weight }

func (s *Solver) linksOf(v int32) []link { return s.links.Of(int(v)) }

func (s *Solver) isBlossom(node int32) bool { return node > s.ground }

// groupAt is the group at the tail of a.
func (s *Solver) groupAt(a arc) int32 { return s.vertices[s.tail(a)].group }

// linkEdges takes in the newest edges, not chosen, and lays out the adjacency lists anew.
// The ground needs none, since a search ends there.
func (s *Solver) linkEdges() {
	s.chosen = append(s.chosen, make([]bool, len(s.edges)-len(s.chosen))...)
	links := adjacency.NewBuilder[link](int(s.ground) + 1)
	links.Reuse(s.links)
	for _, e := range s.edges {
		links.Count(int(e.U))
		if e.V != s.ground {
			links.Count(int(e.V))
		}
	}
	links.Allocate()
	for i, e := range s.edges {
		links.Put(int(e.U), link{e.V, arc(2 * i)})
		if e.V != s.ground {
			links.Put(int(e.V), link{e.U, arc(2*i + 1)})
		}
	}
	s.links = links.Lists()
}

// flip moves the edge of a into the choice or out of it.
func (s *Solver) flip(a arc) {
	change := int32(-1)
	if s.chosen[a>>1] {
		change = 1
	}
	s.chosen[a>>1] = !s.chosen[a>>1]
	s.vertices[s.tail(a)].need += change
	s.vertices[s.tail(a^1)].need += change
}

// end gives one end's share of an edge's slack at time 0, and the rate at
// which that share falls. The arc a leaves v, and sign is +1 if its edge is
// not chosen and −1 if it is.
func (s *Solver) end(v int32, a arc, sign int64) (share, rate int64) {
	x := &s.vertices[v]
	g := &s.groups[x.group]
	switch {
	case g.top <= s.ground:
		return sign * x.y, sign * g.label
	case g.stem == a:
		return sign*x.y + x.z + g.z, -g.label
	}
	return sign*x.y - x.z - g.z, g.label
}

func (s *Solver) sign(a arc) int64 {
	if s.chosen[a>>1] {
		return -1
	}
	return 1
}

// slack gives the slack at time 0 of an edge between two groups, and the rate
// of its head.
func (s *Solver) slack(a arc) (slack, headRate int64) {
	sign := s.sign(a)
	tailShare, _ := s.end(s.tail(a), a, sign)
	headShare, headRate := s.end(s.tail(a^1), a^1, sign)
	return tailShare + headShare - sign*s.weight(a), headRate
}
