package latency

import "slices"

// constraints answers questions about forbidden and required edges.
type constraints struct {
	forbidden func(u, v int) bool
	partners  [][2]int // the required partners of each vertex, padded with −1; nil if there are none
	required  int      // distinct required edges
}

func newConstraints(p *Problem) constraints {
	c := constraints{forbidden: p.Forbidden}
	if len(p.Required) > 0 {
		c.partners = slices.Repeat([][2]int{{-1, -1}}, p.Size)
	}
	for _, e := range p.Required {
		if u, v := e[0], e[1]; !c.requires(u, v) {
			c.partners[u] = [2]int{v, c.partners[u][0]}
			c.partners[v] = [2]int{u, c.partners[v][0]}
			c.required++
		}
	}
	return c
}

func (c *constraints) exist() bool { return c.forbidden != nil || c.partners != nil }

func (c *constraints) partnersOf(v int) [2]int {
	if c.partners == nil {
		return [2]int{-1, -1}
	}
	return c.partners[v]
}

func (c *constraints) requires(u, v int) bool {
	return c.partners != nil && (c.partners[u][0] == v || c.partners[u][1] == v)
}

func (c *constraints) forbids(u, v int) bool { return c.forbidden != nil && c.forbidden(u, v) }

// penalty returns what using an edge adds to an order's violations.
func (c *constraints) penalty(u, v int) int {
	penalty := 0
	if c.forbids(u, v) {
		penalty++
	}
	if c.requires(u, v) {
		penalty--
	}
	return penalty
}
