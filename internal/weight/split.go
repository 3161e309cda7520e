package weight

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/slab"
	"github.com/maxtsp/maxtsp/internal/weight/kernel"
)

// Directed weights on n items become symmetric ones on 2n vertices, as in Jonker and
// Volgenant's transformation. Item i has the exit i and the entry n + i, and the arc
// from i to j is the edge between the exit of i and the entry of j. All other pairs
// are forbidden: two exits, two entries, and the two vertices of one item. The
// model requires that last edge, and counts it as nothing.

// Split returns n if the weights are those of n directed items, and otherwise 0.
func (w *Weights) Split() int { return w.split }

func checkSplitSize(n int) error {
	if n < 0 || n > MaxSize/2 {
		return Fault(n, -1, ErrShape, fmt.Sprintf("the number of directed items must be from 0 to %d", MaxSize/2))
	}
	return nil
}

// arcs is the source that weighs the arcs of n items one by one.
type arcs struct {
	n     Vertex
	call  func(from, to int) float64
	sense Sense
}

func (a *arcs) At(u, v Vertex) float64 {
	from, to := min(u, v), max(u, v)-a.n
	if from >= a.n || to < 0 || from == to {
		return math.Inf(-1)
	}
	return a.sense.Signed(a.call(int(from), int(to)))
}

func (a *arcs) Scaled(scale Scale) Rows { return &functionRows{pairByPair{a, scale}, 2 * int(a.n)} }

func (a *arcs) visit(stop func() bool, see func(u, v Vertex, weight float64, pairs int64)) (finished bool) {
	for from := range a.n {
		if stop() {
			return false
		}
		for entry := a.n; entry < 2*a.n; entry++ {
			see(from, entry, a.At(from, entry), 1)
		}
	}
	return true
}

// arcMatrix is arcs that are stored. It has them by column too, so that the row of
// an entry is read as fast as that of an exit.
type arcMatrix struct {
	arcs
	leaving, entering [][]float64
}

func (m *arcMatrix) Scaled(scale Scale) Rows {
	ofCells := scale
	ofCells.First = m.sense.Signed(scale.First)
	return &arcRows{m, ofCells}
}

type arcRows struct {
	*arcMatrix
	ofCells Scale
}

func (r *arcRows) At(u, v Vertex) float64 {
	from, to := min(u, v), max(u, v)-r.n
	if from >= r.n || to < 0 || from == to {
		return 0
	}
	return r.ofCells.Apply(r.leaving[from][to])
}

func (r *arcRows) Fill(dst []float64, u Vertex, from int, price []float64) {
	// The row's cells are those of the vertices from first on, and twin is its own item.
	n := int(r.n)
	cells, first, twin := r.leaving, n, int(u)+n
	if u >= r.n {
		cells, first, twin = r.entering, 0, int(u)-n
	}
	for i, p := range price[:len(dst)] {
		dst[i] = -p
	}
	if low, high := max(from, first), min(from+len(dst), first+n); low < high {
		kernel.MatrixRow(dst[low-from:high-from], cells[int(u)%n][low-first:], price[low-from:], &r.ofCells.Scaling)
	}
	if i := twin - from; 0 <= i && i < len(dst) {
		dst[i] = -price[i]
	}
}

// FromDirectedMatrix checks a square matrix whose cell (i, j) is the arc from i to
// j. It makes one copy, and finishes even if the team is stopped.
func FromDirectedMatrix(rows [][]float64, sense Sense, team parallel.Team) (*Weights, error) {
	if err := checkSquare(rows); err != nil {
		return nil, err
	}
	w, err := checkArcs(len(rows), func(from, to int) float64 { return rows[from][to] }, sense, team.Until(nil))
	if err == nil {
		w.storeArcs(rows, team)
	}
	return w, err
}

// FromDirectedFunc is FromFunc for arcs. It keeps the weights of half as many pairs.
func FromDirectedFunc(n int, call func(from, to int) float64, sense Sense, team parallel.Team) (*Weights, error) {
	if err := checkSplitSize(n); err != nil {
		return nil, err
	}
	if call == nil {
		return nil, Fault(0, -1, ErrShape, "the function is nil")
	}
	if 2*int64(n)*int64(n) > MaxTabulatedFunction*MaxTabulatedFunction {
		return checkArcs(n, call, sense, team)
	}
	rows := make([][]float64, n)
	w, err := checkArcs(n, func(from, to int) float64 {
		if rows[from] == nil {
			rows[from] = make([]float64, n)
		}
		rows[from][to] = call(from, to)
		return rows[from][to]
	}, sense, team)
	if err == nil && n > 1 {
		w.storeArcs(rows, team)
	} else if w != nil {
		w.source = &arcs{Vertex(n), call, sense}
	}
	return w, err
}

// checkArcs calls the function once for each arc, and for each row from one
// goroutine. If the team is stopped first, the error is ErrStopped and the weights
// are good only for At.
func checkArcs(n int, call func(from, to int) float64, sense Sense, team parallel.Team) (*Weights, error) {
	extents, faults := slices.Repeat([]Extent{EmptyExtent()}, n), make([]*Error, n)
	finished := team.For(n, 1, func(_, from, _ int) {
		extent := EmptyExtent()
		for to := 0; to < n && faults[from] == nil && (to%callsPerPoll != callsPerPoll-1 || !team.Stop()); to++ {
			if to != from {
				w := call(from, to)
				faults[from] = sense.checkValue(from, to, w)
				extent.Add(sense.Signed(w))
			}
		}
		extents[from] = extent
	})
	if fault := cmp.Or(faults...); fault != nil {
		return nil, fault
	}
	w := splitWeights(n, &arcs{Vertex(n), call, sense}, sense)
	w.traits.costly = true
	for _, extent := range extents {
		w.Extent.Merge(extent)
	}
	if !finished || n >= callsPerPoll && team.Stop() {
		return w, ErrStopped
	}
	return w, nil
}

func splitWeights(n int, source Source, sense Sense) *Weights {
	w := &Weights{Size: 2 * n, Extent: EmptyExtent(), source: source, sense: sense, split: n}
	w.Extent.Forbidden = true
	w.items = slices.Repeat(Identity(n), 2)
	return w
}

// storeArcs makes a matrix the source. It transposes in bands, which stay in the cache.
func (w *Weights) storeArcs(rows [][]float64, team parallel.Team) {
	n := len(rows)
	entering := make([][]float64, n)
	team.Until(nil).For(n, bandHeight, func(_, first, end int) {
		cells := slab.New[float64]((end - first) * n)
		for to := first; to < end; to++ {
			entering[to] = cells.Take(n)
		}
		for from, row := range rows {
			for to := first; to < end; to++ {
				entering[to][from] = row[to]
			}
		}
	})
	cell := func(from, to int) float64 { return rows[from][to] }
	w.source, w.traits = &arcMatrix{arcs{Vertex(n), cell, w.sense}, rows, entering}, traits{}
}
