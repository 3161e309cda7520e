package weight

import (
	"github.com/maxtsp/maxtsp/internal/parallel"
)

// MaxTabulatedFunction is the most items for which a function's values are kept
// in a matrix, which then takes 256 MiB.
const MaxTabulatedFunction = 5792

// callsPerPoll is how many pairs of a function are checked between calls of stop.
const callsPerPoll = 64

// function is the source that asks the caller for each weight.
type function struct {
	call  func(i, j int) float64
	sense Sense
}

func (f *function) At(u, v Vertex) float64 {
	return f.sense.Signed(f.call(int(min(u, v)), int(max(u, v))))
}

func (f *function) Scaled(scale Scale) Rows { return &pairByPair{f, scale} }

// FromFunc checks every pair of a function, both ways round. The weight of a
// pair is call(i, j) with i < j. For up to MaxTabulatedFunction items, the
// function is not called again. If the team is stopped first, the error is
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
	var cells [][]float64
	if tabulate {
		cells = make([][]float64, n)
	}
	all, finished := surveyFunction(n, call, cells, sense, team)
	if all.fault != nil {
		return nil, all.fault
	}
	w := &Weights{Size: n, Extent: all.extent, source: &function{call, sense}, sense: sense, traits: traits{costly: true}}
	if !finished {
		return w, ErrStopped
	}
	if tabulate && mirror(cells, team) {
		w.source, w.traits = &matrix{cells, sense}, traits{}
	}
	return w, nil
}

// surveyFunction fills in the upper triangle of cells too, unless that is nil.
func surveyFunction(n int, call func(i, j int) float64, cells [][]float64, sense Sense, team parallel.Team) (all *survey, finished bool) {
	surveys := newSurveys(team.Workers, n, call, sense)
	finished = team.For(n, 1, func(worker, i, _ int) {
		s := surveys[worker]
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
	return mergeSurveys(surveys), finished && !rowCutShort
}
