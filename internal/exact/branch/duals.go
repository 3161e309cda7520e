package branch

import (
	"math"
	"math/big"
	"slices"
)

// The LP sees the weights as gains under some integer prices and multipliers,
// the origin, and its duals are corrections to those. So it needs no more digits
// than the corrections have, however large the weights are.

// toScaled rounds steps of the grid to fixed point.
func toScaled(x float64, places uint) scaled {
	if math.IsNaN(x) {
		return 0
	}
	return scaled(max(-largestTerm, min(math.Round(math.Ldexp(x, int(places))), largestTerm)))
}

// float converts to steps of the grid.
func (c *certificate) float(x scaled) float64 { return math.Ldexp(float64(x), -int(c.places)) }

func (r *relaxation) originCertificate() *certificate {
	p := proposal{price: r.origin, multiplier: make([]scaled, 0, len(r.rows))}
	for _, row := range r.rows {
		p.multiplier = append(p.multiplier, row.origin)
	}
	return newCertificate(r.instance, r.rows, p)
}

// propose translates duals of the LP, and raises each price by the margin. The LP
// minimises, so prices change sign. It counts an edge inside a set as −2, and a set
// that it writes by its crossing edges differs from that by the degrees of its members.
func (r *relaxation) propose(duals []float64, margin float64) proposal {
	price, multiplier := make([]float64, r.n), make([]float64, len(r.rows))
	for v := range price {
		price[v] = margin - duals[v]
	}
	for i, row := range r.rows {
		dual := duals[r.n+i]
		multiplier[i] = 2 * dual
		for k, set := range row.Sets {
			if dual != 0 && row.crossing[k] {
				for v := range set.All() {
					price[v] -= dual
				}
			}
		}
	}
	p := proposal{places: r.places(price, multiplier), price: make([]scaled, r.n), multiplier: make([]scaled, len(r.rows))}
	for v, origin := range r.origin {
		p.price[v] = origin<<p.places + toScaled(price[v], p.places)
	}
	for i, row := range r.rows {
		p.multiplier[i] = row.origin<<p.places + toScaled(multiplier[i], p.places)
	}
	return p
}

// places returns the finest fixed point in which every term of a gain has a bit
// to spare, after these corrections.
func (r *relaxation) places(price, multiplier []float64) uint {
	loadSteps := make([]float64, r.n+1)
	for i, row := range r.rows {
		size := math.Abs(float64(row.origin) + multiplier[i])
		for _, set := range row.Sets {
			for _, interval := range set {
				loadSteps[interval.From] += size
				loadSteps[interval.To] -= size
			}
		}
	}
	load, largest := 0.0, float64(r.grid.Span+1)
	for v, origin := range r.origin {
		load += loadSteps[v]
		largest = max(largest, load, math.Abs(float64(origin)+price[v]))
	}
	_, bits := math.Frexp(largestTerm / (2 * largest))
	return uint(max(bits-1, 0))
}

// margin is added to every price. It costs the bound a small part of what it may
// lose, and keeps rounding from making gains of pairs that are tied at zero, of
// which there may be n².
func (t *task) margin() float64 {
	const parts = 100 // of the slack, or of one step if there is none
	return max(float64(t.goal.slack), 1) / float64(parts*2*t.n)
}

// certify rounds duals of the LP. The result is nil if they are of no use.
func (t *task) certify(duals []float64) *certificate {
	c := newCertificate(t.instance, t.rows, t.propose(duals, t.margin()))
	if c != nil {
		t.ownWork += c.work() + c.gainWork()*int64(len(t.columns))
	}
	return c
}

// certifyInfeasible follows the LP's ray until the bound on its columns meets
// the cutoff. That needs no second kind of proof, and the edges that could make
// the LP feasible are then those with a gain.
func (t *task) certifyInfeasible() *certificate {
	ray := t.lp.Ray()
	largest, duals := max(slices.Max(ray), -slices.Min(ray)), make([]float64, len(ray))
	for length := max(t.gap(), 0) + 1; length < largestTerm; length *= 2 {
		for i, dual := range t.lp.Duals() {
			duals[i] = dual + float64(length/largest*ray[i])
		}
		c := t.certify(duals)
		if c == nil || c.ceiling(t.columns, new(big.Int)).bound() <= t.goal.cutoff() {
			return c
		}
	}
	return nil
}

const (
	// coarseDuals is how many times the room the LP's duals may be before its
	// tolerances begin to hide what is left of the gap.
	coarseDuals = 1 << 24
	// bindingMultiplier is how many times the room a multiplier must be to become
	// part of the origin. Every tour of interest then satisfies its row with
	// equality, and no correction is likely to change its sign.
	bindingMultiplier = 1 << 12
	// leastPlaces leaves a certificate's numbers room to grow as an origin.
	leastPlaces = 2
)

// moveOrigin makes a certificate the origin, if the LP's duals have grown too
// large beside the room. It reports whether it did, and so the LP must be reloaded.
func (t *task) moveOrigin(c *certificate, room scaled) bool {
	duals := t.lp.Duals()
	largest := max(slices.Max(duals), -slices.Min(duals))
	if t.movedOrigin || c.places < leastPlaces || largest <= coarseDuals*(c.float(room)+1) {
		return false
	}
	t.movedOrigin = true
	t.origin = make([]scaled, t.n)
	for v, price := range c.price {
		t.origin[v] = price >> c.places
	}
	for i, multiplier := range c.byRow {
		t.rows[i].origin = 0
		if abs(multiplier)/bindingMultiplier > room {
			t.rows[i].origin = multiplier >> c.places
		}
	}
	return true
}
