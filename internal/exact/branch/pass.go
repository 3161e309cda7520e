package branch

import (
	"cmp"
	"math"
	"math/big"
	"slices"
	"sync/atomic"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/weight"
	"github.com/maxtsp/maxtsp/internal/weight/scan"
)

const (
	// listedPerVertex limits the reserve. Pricing a longer one costs about as much
	// as a pass, and every open node holds its own.
	listedPerVertex = 32
	// keptPerRow is how many edges each row keeps if they do not all fit.
	keptPerRow = 6
)

// A priced edge has its gain under some certificate.
type priced struct {
	edge
	gain scaled
}

func byFallingGain(a, b priced) int {
	return cmp.Or(cmp.Compare(b.gain, a.gain), cmp.Compare(a.u, b.u), cmp.Compare(a.v, b.v))
}

// A survey is what is known of some edges outside the LP.
type survey struct {
	edges   []priced
	outside *big.Int // the sum of all positive gains, also of edges that were not kept
	// whole says that edges has every edge that was asked for.
	whole bool
	work  int64
}

// surveyList prices the given edges.
func (c *certificate) surveyList(edges []edge) survey {
	s := survey{edges: make([]priced, len(edges)), outside: new(big.Int), whole: true}
	for i, e := range edges {
		s.edges[i] = priced{e, c.gain(e)}
		if s.edges[i].gain > 0 {
			add(s.outside, s.edges[i].gain)
		}
	}
	s.work = int64(len(edges)) * c.gainWork()
	return s
}

// surveyAll makes a pass over all pairs but the known ones, for those whose gain
// is at least −reach. It reports false if the team was stopped.
func (c *certificate) surveyAll(in *instance, known map[pair]bool, reach scaled, team parallel.Team) (survey, bool) {
	rows := make([][]priced, in.n)
	sums := make([]big.Int, team.Workers)
	limit := int64(listedPerVertex * in.n)
	var screened, found atomic.Int64
	prices, floor := c.screening(in, reach)
	finished := scan.Above(prices, floor, team, func(worker int, u weight.Vertex, hits []scan.Hit) {
		var near []priced
		for _, hit := range hits {
			e := in.edgeOf(u, hit.To)
			gain := c.gain(e)
			if gain < -reach || known[e.pair] {
				continue
			}
			near = append(near, priced{e, gain})
			if gain > 0 {
				add(&sums[worker], gain)
			}
		}
		screened.Add(int64(len(hits)))
		slices.SortFunc(near, byFallingGain)
		total := found.Add(int64(len(near)))
		if total > limit {
			near = slices.Clone(near[:min(len(near), keptPerRow)])
		}
		rows[u] = near
	})
	s := survey{outside: new(big.Int), whole: found.Load() <= limit}
	for i := range sums {
		s.outside.Add(s.outside, &sums[i])
	}
	for _, near := range rows {
		if !s.whole {
			near = near[:min(len(near), keptPerRow)]
		}
		s.edges = append(s.edges, near...)
	}
	s.work = passWork(in.n) + screened.Load()*(c.gainWork()+weighWork)
	return s, finished
}

// screening returns the query that finds every pair whose gain is at least
// −reach, among others.
func (c *certificate) screening(in *instance, reach scaled) (prices *scan.Prices, floor float64) {
	values := make([]float64, in.n)
	largest := max(float64(in.grid.Span), c.float(reach), 1)
	for v, price := range c.screen {
		values[in.vertex[v]] = c.float(price)
		largest = max(largest, math.Abs(c.float(price)))
	}
	// Three conversions and the scan's few sums each err by at most 2⁻⁵³ of their
	// result, which is at most 4 · largest.
	return scan.NewPrices(in.grid, values), -c.float(reach) - largest*0x1p-48
}
