package blossom

// Span is a blossom with Z > 0, as the vertices Order[Start:End] of its Duals.
type Span struct {
	Start, End int32
	Z          int64
	node       int32
}

// Duals is what it takes to price an edge uv that is not in the graph. Its
// slack, in halves of a weight, would be
//
//	Potential[u] + Potential[v] + 2·Σ Z − 2·w(u,v)
//
// over the spans that hold both ends. If no such slack is negative, the
// solution stays optimal with all those edges added.
type Duals struct {
	Potential []int64
	Y         []int64 // the duals of the degree rows
	Order     []int32
	Spans     []Span // nested or disjoint; by Start, the outer first
}

// AppendY appends just the duals of the degree rows.
func (s *Solver) AppendY(y []int64) []int64 {
	for _, x := range s.vertices[:s.ground] {
		y = append(y, x.y)
	}
	return y
}

// Duals returns the duals of a solved graph.
func (s *Solver) Duals() Duals {
	d := Duals{
		Potential: make([]int64, s.ground),
		Y:         s.AppendY(make([]int64, 0, s.ground)),
		Order:     make([]int32, 0, s.ground),
	}
	stack := make([]int32, 0, usualTree)
	for v := range s.ground {
		x, g := s.vertices[v], &s.groups[s.vertices[v].group]
		d.Potential[v] = x.y - x.z - g.z
		if x.group != v {
			continue
		}
		s.nodes[g.top].z = g.z - s.nodes[g.top].floor
		for stack = append(stack, g.top); len(stack) > 0; {
			b := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			if !s.isBlossom(b) {
				d.Order = append(d.Order, b)
				continue
			}
			blossom := &s.nodes[b]
			if start := int32(len(d.Order)); blossom.z > 0 {
				d.Spans = append(d.Spans, Span{start, start + blossom.size, blossom.z, b})
			}
			// The largest child comes last, so a deep nest ends at one place.
			largest := s.largestChild(blossom)
			stack = append(stack, largest)
			for _, child := range blossom.children {
				if child != largest {
					stack = append(stack, child)
				}
			}
		}
	}
	return d
}
