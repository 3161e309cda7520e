// Package disjoint keeps a partition of the vertices under unions.
package disjoint

// Sets holds each vertex's parent, or minus its set's size at a root.
type Sets[V ~int32] []V

// New returns n sets of one vertex.
func New[V ~int32](n int) Sets[V] {
	s := make(Sets[V], n)
	for v := range s {
		s[v] = -1
	}
	return s
}

// Find returns the root of v's set.
func (s Sets[V]) Find(v V) V {
	for s[v] >= 0 {
		if above := s[s[v]]; above >= 0 {
			s[v] = above
		}
		v = s[v]
	}
	return v
}

// Size returns the number of vertices in v's set.
func (s Sets[V]) Size(v V) int { return int(-s[s.Find(v)]) }

// Union merges the sets of u and v, and reports whether they were different.
func (s Sets[V]) Union(u, v V) bool {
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
