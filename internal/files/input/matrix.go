package input

import (
	"fmt"
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/files/memory"
	"github.com/maxtsp/maxtsp/internal/files/table"
	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// maxMatrixItems keeps a matrix within 20 GB.
const maxMatrixItems = 50_000

func checkMatrixSize(n int) error {
	// A cell is a float64 here, and the solver needs room beside it.
	const bytesPerCell = 12
	if n > maxMatrixItems {
		return fmt.Errorf("the matrix has more rows than the limit of %d: give points or an edge list", maxMatrixItems)
	}
	return memory.Check(bytesPerCell * int64(n) * int64(n))
}

func blankRow(n int) []float64 { return slices.Repeat([]float64{math.NaN()}, n) }

// weight is NaN for a cell that has no number.
func (s *sheet) weight(cell string) float64 {
	if value, kind := s.Value(cell); kind == table.Number {
		return value
	}
	return math.NaN()
}

func (f *frame) readMatrix() (*Dataset, error) {
	found, err := f.findItems()
	if err != nil {
		return nil, err
	}
	n := len(found.labels)
	if err := checkMatrixSize(n); err != nil {
		return nil, err
	}
	d := &Dataset{Description: "matrix", Labels: numberBlanks(found.labels), Matrix: make([][]float64, n), Directed: f.options.Directed, Notes: f.notes}
	d.locate = func(i, j int) textio.Place { return f.locate(found, i, j) }
	var cells []string
	for i, item := range found.ofRow {
		cells = f.Cells(f.first+i, cells)
		if d.Matrix[item], err = f.readRow(d, found, i, cells); err != nil {
			return nil, err
		}
	}
	for item, row := range d.Matrix {
		if row == nil {
			d.Matrix[item] = blankRow(n)
		}
	}
	isTriangle, err := d.fillGaps(f.options)
	if !isTriangle && len(found.ofRow) == n && len(found.columns) == n {
		d.source = f.matrixSource(found)
	}
	return d, err
}

// span says which of the columns of weights a row has, and how far to the left
// they have moved because the row leaves out those before them.
func (f *frame) span(found items, i int) (from, to, shift int) {
	count := len(found.columns)
	switch f.outline {
	case lowerStairs:
		return 0, min(count, f.tip()+i), 0
	case upperStairs:
		from = min(count, max(0, count-(f.tip()+f.size()-1-i)))
		return from, count, from
	case upperIndented:
		from = min(count, max(0, count-(f.widest-f.left)))
		return from, count, from
	}
	return 0, count, 0
}

func (f *frame) readRow(d *Dataset, found items, i int, cells []string) ([]float64, error) {
	from, to, shift := f.span(found, i)
	least := f.left
	if to > from {
		least = found.columns[to-1] + 1 - shift
	}
	most, item := least, found.ofRow[i]
	if f.outline == rectangle {
		most = max(least, len(f.header), f.typical)
	}
	if to > from && found.ofColumn[to-1] == item {
		least-- // the diagonal may be left out
	}
	if err := f.checkWidth(f.first+i, cells, least, most); err != nil {
		return nil, err
	}
	row := blankRow(len(d.Labels))
	for k := from; k < to; k++ {
		column, other := found.columns[k]-shift, found.ofColumn[k]
		switch value, kind := f.Value(table.At(cells, column)); {
		case kind == table.Number:
			row[other] = value
		case kind == table.Text && other != item:
			return nil, f.notNumber(f.first+i, column, d.nameWeight(item, other))
		}
	}
	return row, nil
}

// locate finds the cell from i to j, or in a triangle its mirror image.
func (f *frame) locate(found items, i, j int) textio.Place {
	for _, cell := range [][2]int{{i, j}, {j, i}} {
		row, k := slices.Index(found.ofRow, cell[0]), slices.Index(found.ofColumn, cell[1])
		if row < 0 || f.options.Directed && cell[0] != i {
			continue
		}
		if from, to, shift := f.span(found, row); from <= k && k < to {
			return f.Place(f.first+row, found.columns[k]-shift)
		}
	}
	return textio.Place{}
}

// itemsOfPairs returns the n that has so many pairs, or 0 if there is none.
func itemsOfPairs(pairs int) int {
	n := int(math.Round((1 + math.Sqrt(1+8*float64(pairs))) / 2))
	if int64(n)*int64(n-1)/2 != int64(pairs) {
		return 0
	}
	return n
}

func (l list) readCondensed() (*Dataset, error) {
	var (
		values = make([]float64, 0, l.size()*len(l.numbers))
		cells  []string
	)
	for row := l.first; row < l.end; row++ {
		cells = l.Cells(row, cells)
		if err := l.checkWidth(row, cells, 0, l.width); err != nil {
			return nil, err
		}
		for _, column := range l.numbers {
			if l.Kind(table.At(cells, column)) == table.Text {
				return nil, l.notNumber(row, column, "the weight")
			}
			values = append(values, l.weight(table.At(cells, column)))
		}
	}
	return fromCondensed(values, l.notes, l.options)
}

// fromCondensed reads the pairs in the order of SciPy's pdist and R's dist.
func fromCondensed(values []float64, notes []string, options Options) (*Dataset, error) {
	n := itemsOfPairs(len(values))
	if err := checkMatrixSize(n); err != nil {
		return nil, err
	}
	d := &Dataset{Labels: numberBlanks(make([]string, n)), Matrix: make([][]float64, n), Notes: notes}
	d.note("the %d numbers are read as the pairs of %d items, in the order of SciPy's pdist and R's dist: use -metric euclidean if each is an item", len(values), n)
	for i := range d.Matrix {
		d.Matrix[i] = blankRow(n)
		values = values[copy(d.Matrix[i][i+1:], values):]
	}
	options.Directed = false // the one weight of a pair serves both ways
	_, err := d.fillGaps(options)
	d.Description = "condensed matrix"
	return d, err
}
