package latency

// A route is an order with the prefix sums that price a move in constant time.
type route struct {
	weight func(u, v int) int64
	constraints

	order    []int
	position []int32 // the inverse of order
	arrival  []int64 // arrival[i] is the weight travelled to reach order[i]
	total    []int64 // total[i] is the sum of arrival[:i]

	violations int

	spareOrder   []int
	spareArrival []int64
}

// A piece is the run of positions from first to last. It is walked backwards if
// first is the greater.
type piece struct{ first, last int }

func (p piece) reversed() piece { return piece{p.last, p.first} }

// A move rewrites the positions from lo up to but not including hi as its
// pieces, which hold each of those positions once. Position 0 never moves.
type move struct {
	lo, hi int
	count  int
	pieces [3]piece
}

func newRoute(p *Problem, order []int) *route {
	n := len(order)
	r := &route{
		weight:      p.Weight,
		constraints: newConstraints(p),
		order:       order,
		violations:  p.Violations(order),
		position:    make([]int32, n),
		arrival:     make([]int64, n),
		total:       make([]int64, n+1),
	}
	for i := 1; i < n; i++ {
		r.arrival[i] = r.arrival[i-1] + p.Weight(order[i-1], order[i])
	}
	r.reindex(0, n)
	return r
}

func (r *route) score() score { return score{r.violations, r.total[len(r.order)]} }

// edgeInto returns the weight of the edge into position i, or 0 past either end.
func (r *route) edgeInto(i int) int64 {
	if i == 0 || i == len(r.order) {
		return 0
	}
	return r.arrival[i] - r.arrival[i-1]
}

// gain returns what m adds to the latency.
func (r *route) gain(m *move) int64 {
	at, clock := r.order[m.lo-1], r.arrival[m.lo-1]
	var gain int64
	for _, p := range m.pieces[:m.count] {
		clock += r.weight(at, r.order[p.first])
		from, to := r.arrival[p.first], r.arrival[p.last]
		if p.first <= p.last {
			gain += int64(p.last-p.first+1) * (clock - from)
			clock += to - from
		} else {
			gain += int64(p.first-p.last+1)*(clock+from) - 2*(r.total[p.first+1]-r.total[p.last])
			clock += from - to
		}
		at = r.order[p.last]
	}
	if rest := len(r.order) - m.hi; rest > 0 {
		gain += int64(rest) * (clock + r.weight(at, r.order[m.hi]) - r.arrival[m.hi])
	}
	return gain
}

// addedViolations returns what m adds to the violations.
func (r *route) addedViolations(m *move) int {
	if !r.exist() {
		return 0
	}
	at, added := r.order[m.lo-1], 0
	for _, p := range m.pieces[:m.count] {
		cut := min(p.first, p.last)
		added += r.penalty(at, r.order[p.first]) - r.penalty(r.order[cut-1], r.order[cut])
		at = r.order[p.last]
	}
	if m.hi < len(r.order) {
		added += r.penalty(at, r.order[m.hi]) - r.penalty(r.order[m.hi-1], r.order[m.hi])
	}
	return added
}

// apply makes a move, in time linear in the positions from lo to the end.
func (r *route) apply(m *move) {
	r.violations += r.addedViolations(m)
	order, arrival := r.spareOrder[:0], r.spareArrival[:0]
	at, clock := r.order[m.lo-1], r.arrival[m.lo-1]
	for _, p := range m.pieces[:m.count] {
		clock += r.weight(at, r.order[p.first])
		from := r.arrival[p.first]
		if p.first <= p.last {
			order = append(order, r.order[p.first:p.last+1]...)
			for _, old := range r.arrival[p.first : p.last+1] {
				arrival = append(arrival, clock+old-from)
			}
		} else {
			for i := p.first; i >= p.last; i-- {
				order, arrival = append(order, r.order[i]), append(arrival, clock+from-r.arrival[i])
			}
		}
		at, clock = r.order[p.last], arrival[len(arrival)-1]
	}
	r.spareOrder, r.spareArrival = order, arrival
	r.overwrite(m.lo, order, arrival)
}

// overwrite puts a rearrangement of the vertices from position lo on in their
// place, with its arrivals, and brings the sums after it up to date.
func (r *route) overwrite(lo int, order []int, arrival []int64) {
	hi := lo + len(order)
	copy(r.order[lo:], order)
	copy(r.arrival[lo:], arrival)
	if rest := r.arrival[hi:]; len(rest) > 0 {
		delay := r.arrival[hi-1] + r.weight(r.order[hi-1], r.order[hi]) - rest[0]
		for i := range rest {
			rest[i] += delay
		}
	}
	r.reindex(lo, hi)
}

// reindex recomputes position for lo to hi, and total from lo on.
func (r *route) reindex(lo, hi int) {
	for i, v := range r.order[lo:hi] {
		r.position[v] = int32(lo + i)
	}
	sum, totals := r.total[lo], r.total[lo+1:]
	for i, arrival := range r.arrival[lo:] {
		sum += arrival
		totals[i] = sum
	}
}
