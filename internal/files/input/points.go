package input

import (
	"fmt"
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/files/memory"
	"github.com/maxtsp/maxtsp/internal/files/table"
	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// maxPoints bounds the rows of a table of points or of features.
const maxPoints = 2_000_000

func checkPointsSize(points, dimensions int) error {
	// A point has a label and a slice, besides its coordinates.
	const bytesPerPoint = 64
	if points > maxPoints {
		return fmt.Errorf("there are more rows than the limit of %d", maxPoints)
	}
	return memory.Check(int64(points) * (bytesPerPoint + 8*int64(dimensions)))
}

// headedAxes returns the columns that are headed as coordinates, or nil. On the
// globe they are the latitude and the longitude.
func (l *list) headedAxes() (axes []int, onGlobe bool) {
	switch x, y, z := l.find(xRole), l.find(yRole), l.find(zRole); {
	case x >= 0 && y >= 0 && z >= 0:
		return []int{x, y, z}, false
	case x >= 0 && y >= 0:
		return []int{x, y}, false
	}
	axes = l.globeAxes()
	return axes, axes != nil
}

func (l *list) globeAxes() []int {
	if axes := []int{l.find(latitudeRole), l.find(longitudeRole)}; slices.Min(axes) >= 0 {
		return axes
	}
	return nil
}

// putLatitudeFirst does so if the columns are headed as a latitude and a
// longitude, and reports whether they are.
func (l *list) putLatitudeFirst(columns []int) bool {
	globe := l.globeAxes()
	if len(columns) != 2 || !slices.Contains(globe, columns[0]) || !slices.Contains(globe, columns[1]) {
		return false
	}
	copy(columns, globe)
	return true
}

// findNameColumn prefers a column that is headed as one of names, and then words.
func (l *list) findNameColumn(values []int) int {
	texts := slices.DeleteFunc(slices.Clone(l.texts), func(column int) bool { return slices.Contains(values, column) })
	isHeaded := func(column int) bool { return roleOf(table.At(l.header, column)) == nameRole }
	isDistinct := func(column int) bool { return areDistinct(l.column(column, sampleSize)) }
	headed := slices.DeleteFunc(slices.Clone(texts), func(column int) bool { return !isHeaded(column) })
	indexHasNames := l.index != noColumn && !slices.Contains(values, l.index) && (isHeaded(l.index) || l.Named && !l.countsRows(l.index))
	switch {
	case l.options.Names.onRows():
		return l.index
	case l.options.Names != "":
		return noColumn
	case slices.ContainsFunc(headed, isDistinct):
		return headed[slices.IndexFunc(headed, isDistinct)]
	case indexHasNames:
		return l.index
	case len(texts) > 0 && texts[0] == 0:
		return 0
	case slices.ContainsFunc(texts, isDistinct):
		return texts[slices.IndexFunc(texts, isDistinct)]
	case len(headed) > 0:
		return headed[0]
	case slices.Contains(values, l.index):
		return noColumn
	}
	return l.index
}

func (l list) readPoints() (d *Dataset, err error) {
	axes, onGlobe := l.headedAxes()
	switch {
	case l.options.Columns != nil:
		if axes, err = l.chosenColumns(); err != nil {
			return nil, err
		}
		onGlobe = l.putLatitudeFirst(axes)
	case axes != nil:
	case len(l.texts) == 0 && l.leadsWithNumbering():
		l.noteNumbering()
		l.index, axes = l.numbers[0], l.numbers[1:]
	default:
		axes = l.numbers
	}
	if d, err = l.readRows(axes, "coordinate", false); err != nil {
		return nil, err
	}
	if onGlobe {
		d.Description = "latitude and longitude, great-circle km"
		return d, d.putOnGlobe(false)
	}
	d.Description, d.Metric, d.Positions = fmt.Sprintf("%d-D points, Euclidean", len(axes)), Euclidean, project(d.Points, 0, 1)
	return d, nil
}

// readRows makes a point of each row's values in some columns.
func (l *list) readRows(columns []int, noun string, allowsGaps bool) (*Dataset, error) {
	if len(columns) == 0 {
		return nil, l.Place(l.first, -1).Errorf("no column holds numbers: write rows such as name,1.5,2, with a number for each category")
	}
	if err := checkPointsSize(l.size(), len(columns)); err != nil {
		return nil, err
	}
	nameColumn, least := l.findNameColumn(columns), 0
	if allowsGaps {
		least = slices.Max(columns) + 1 // a short row has lost cells, not values
	}
	if h := l.header; len(h) > 1 && h[0] == "" && !l.Headed && l.options.Names == "" && l.areNumbers(h[1:]) && !isIncreasing(h[1:]) {
		l.note(l.Place(max(0, l.first-1), -1), "this is taken for a header: give the row a name if it is data")
	}
	l.noteUnused(append([]int{nameColumn}, columns...)...)
	labels, values := make([]string, l.size()), make([]float64, 0, l.size()*len(columns))
	var cells []string
	for row := l.first; row < l.end; row++ {
		cells = l.Cells(row, cells)
		if err := l.checkWidth(row, cells, least, l.width); err != nil {
			return nil, err
		}
		labels[row-l.first] = table.At(cells, nameColumn)
		for _, column := range columns {
			value, kind := l.Value(table.At(cells, column))
			if kind == table.Missing && allowsGaps {
				value = math.NaN()
			} else if kind != table.Number || !textio.IsFinite(value) {
				return nil, l.badValue(row, column, noun, kind)
			}
			values = append(values, value)
		}
	}
	d := &Dataset{Labels: numberBlanks(labels), Points: slices.AppendSeq(make([][]float64, 0, l.size()), slices.Chunk(values, len(columns))), Notes: l.notes, source: l.source(itemRows)}
	d.locate = func(i, axis int) textio.Place { return l.Place(l.first+i, columns[axis]) }
	return d, nil
}

func (l *list) badValue(row, column int, noun string, kind table.Kind) error {
	what := "the " + noun + " " + l.heading(column)
	switch kind {
	case table.Text:
		return l.notNumber(row, column, what)
	case table.Missing:
		return l.Place(row, column).Errorf("%s is missing: fill it in, or remove the row", what)
	default:
		return l.Place(row, column).Errorf("%s is %s, which is out of range: correct it, or remove the row", what, textio.Quote(l.Cell(row, column)))
	}
}

// putOnGlobe takes each point for a latitude and a longitude in degrees.
func (d *Dataset) putOnGlobe(allowsGaps bool) error {
	if len(d.Points[0]) != 2 {
		return fmt.Errorf("a great-circle distance needs two columns, but there are %d: name them with -columns LATITUDE,LONGITUDE", len(d.Points[0]))
	}
	for i, point := range d.Points {
		for axis, name := range []string{"latitude", "longitude"} {
			if math.Abs(point[axis]) > [...]float64{90, 360}[axis] || math.IsNaN(point[axis]) && !allowsGaps {
				return d.place(i, axis).Errorf("the %s of %s is missing or out of range: correct it, or remove the row", name, textio.Quote(d.Labels[i]))
			}
		}
	}
	d.Metric = GreatCircle
	if !d.HasGaps() {
		d.Positions = project(d.Points, 1, 0)
	}
	return nil
}

// project keeps two axes of each point. An axis that the points lack is 0.
func project(points [][]float64, across, up int) [][2]float64 {
	positions := make([][2]float64, len(points))
	for i, point := range points {
		if positions[i][0] = point[across]; up < len(point) {
			positions[i][1] = point[up]
		}
	}
	return positions
}
