package weight

import (
	"github.com/maxtsp/maxtsp/internal/parallel"
)

// MaxTabulatedFunction is the most items for which a function's values are kept
// in a matrix, which then takes 256 MiB.
const MaxTabulatedFunction = 5792

// callsPerPoll is how many pairs of a function are checked between calls of stop.
// It is few, since a call may take a millisecond.
const callsPerPoll = 64

// function is the source that asks the caller for each weight.
type function struct {
	call  func(i, j int) float64
	items []Vertex // by vertex
	sense Sense
}

func (f *function) At(u, v Vertex) float64 {
	i, j := f.items[u], f.items[v]
	return f.sense.Signed(f.call(int(min(i, j)), int(max(i, j))))
}

func (f *function) Scaled(scale Scale) Rows { return &functionRows{pairByPair{f, scale}, len(f.items)} }

// functionRows are ScreenedRows whose ceilings are the integers themselves.
type functionRows struct {
	pairByPair
	size int
}

func (r *functionRows) Ceilings(dst []float64, top, bottom Vertex, from int) {
	for u := top; u < bottom; u++ {
		fillTileRow(dst[int(u-top)*TileWidth:], u, from, r.size, r.At)
	}
}

func (r *functionRows) Cheap() bool { return false }

func fillTileRow(dst []float64, u Vertex, from, size int, at func(u, v Vertex) float64) {
	for c := range min(TileWidth, size-from) {
		dst[c] = 0
		if v := Vertex(from + c); v != u {
			dst[c] = at(u, v)
		}
	}
}

// FromFunc checks every pair of a function, both ways round. The weight of a
// pair is call(i, j) with i < j. For up to MaxTabulatedFunction items, the
// function is not called again. For more, the vertices are numbered in another
// order. If the team is stopped first, the error is
// ErrStopped and the weights are good only for At.
func FromFunc(n int, call func(i, j int) float64, sense Sense, team parallel.Team) (*Weights, error) {
	return fromFunc(n, call, n <= MaxTabulatedFunction, sense, team)
}

// FromFuncUntabulated is FromFunc as it is for many items. It lets tests reach
// that case with few.
func FromFuncUntabulated(n int, call func(i, j int) float64, sense Sense, team parallel.Team) (*Weights, error) {
	return fromFunc(n, call, false, sense, team)
}

func fromFunc(n int, call func(i, j int) float64, tabulate bool, sense Sense, team parallel.Team) (*Weights, error) {
	if err := checkSize(n); err != nil {
		return nil, err
	}
	if call == nil {
		return nil, Fault(0, -1, ErrShape, "the function is nil")
	}
	f := &function{call, Identity(n), sense}
	var cells [][]float64
	if tabulate {
		cells = make([][]float64, n)
	} else {
		// This comes first so that a check that is cut short leaves a fair order.
		tile := func(dst []float64, rows []Vertex, from int) { fillTileRow(dst, rows[0], from, n, f.At) }
		f.items = clusterOrder(n, f, tile, 1, team)
	}
	all, finished := checkFunction(n, call, cells, sense, team)
	if all.fault != nil {
		return nil, all.fault
	}
	w := &Weights{Size: n, Extent: all.extent, source: f, sense: sense, items: f.items, traits: traits{costly: true, local: !tabulate}}
	if !finished {
		return w, ErrStopped
	}
	if tabulate && mirror(cells, team) {
		w.source, w.traits = &matrix{cells, sense}, traits{}
	}
	return w, nil
}

// checkFunction fills in the upper triangle of cells too, unless that is nil.
func checkFunction(n int, call func(i, j int) float64, cells [][]float64, sense Sense, team parallel.Team) (all *mirrorCheck, finished bool) {
	checks := newMirrorChecks(team.Workers, n, call, sense)
	finished = team.For(n, 1, func(worker, i, _ int) {
		s := checks[worker]
		if cells != nil && s.fault == nil {
			cells[i] = make([]float64, n)
		}
		for j := i + 1; j < n && s.fault == nil; j++ {
			if j%callsPerPoll == 0 && team.Stop() {
				return
			}
			upper := call(i, j)
			s.pair(i, j, upper, call(j, i))
			if cells != nil {
				cells[i][j] = upper
			}
		}
	})
	rowCutShort := n > callsPerPoll && team.Stop()
	return mergeChecks(checks), finished && !rowCutShort
}
