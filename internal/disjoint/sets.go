// Package disjoint keeps a partition of the vertices under unions.
package disjoint

// Sets holds each vertex's parent, or minus its set's size at a root.
type Sets []int32

// New returns n sets of one vertex.
func New(n int) Sets {
	s := make(Sets, n)
	for v := range s {
		s[v] = -1
	}
	return s
}

// Find returns the root of v's set.
func (s Sets) Find(v int32) int32 {
	for s[v] >= 0 {
		if above := s[s[v]]; above >= 0 {
			s[v] = above
		}
		v = s[v]
	}
	return v
}

// Size returns the number of vertices in v's set.
func (s Sets) Size(v int32) int { return int(-s[s.Find(v)]) }

// Union merges the sets of u and v, and reports whether they were different.
func (s Sets) Union(u, v int32) bool {
	u, v = s.Find(u), s.Find(v)
	if u == v {
		return false
	}
	if s[u] > s[v] {
		u, v = v, u
	}
	s[u], s[v] = s[u]+s[v], u
	return true
}
