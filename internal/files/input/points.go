package input

import (
	"fmt"
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/files/table"
	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// maxPoints is far beyond what can be solved, since all their pairs count.
const maxPoints = 2_000_000

// pointColumns says where a point's parts stand. A name of -1 means none.
type pointColumns struct {
	name    int
	axes    []int
	onGlobe bool // the axes are longitude and latitude
}

func (l *list) findPointColumns() pointColumns {
	c := pointColumns{name: l.index, axes: l.numbers}
	switch x, y, z := l.find(xRole), l.find(yRole), l.find(zRole); {
	case x >= 0 && y >= 0 && z >= 0:
		c.axes = []int{x, y, z}
	case x >= 0 && y >= 0:
		c.axes = []int{x, y}
	case l.find(latitudeRole) >= 0 && l.find(longitudeRole) >= 0:
		c.axes, c.onGlobe = []int{l.find(longitudeRole), l.find(latitudeRole)}, true
	case len(l.texts) == 0 && l.leadsWithNumbering():
		l.takeNumbering()
		c.name, c.axes = l.index, l.numbers
	}
	texts := slices.DeleteFunc(slices.Clone(l.texts), func(column int) bool { return slices.Contains(c.axes, column) })
	namesRows := func(column int) bool { return l.roleAt(column) == nameRole && column != c.name }
	switch {
	case slices.ContainsFunc(texts, namesRows):
		c.name = texts[slices.IndexFunc(texts, namesRows)]
	case c.name >= 0 && l.roleAt(c.name) == nameRole:
	case l.find(nameRole) >= 0:
		c.name = l.find(nameRole)
	case len(texts) > 0 && (texts[0] == 0 || areDistinct(l.column(l.sample(), texts[0]))):
		c.name = texts[0]
	}
	return c
}

func (l list) readPoints() (*Dataset, error) {
	columns := l.findPointColumns()
	dimensions := len(columns.axes)
	if dimensions == 0 {
		return nil, l.Place(l.first, -1).Errorf("a point needs coordinates: write rows such as name,1.5,2")
	}
	if l.size() > maxPoints {
		return nil, l.Place(l.first+maxPoints, -1).Errorf("there are more points than the limit of %d", maxPoints)
	}
	if namesColumns(l.header) {
		l.noteUnused(append([]int{columns.name}, columns.axes...))
	}
	labels := make([]string, l.size())
	// Only the cells that are there take memory, however wide the first rows are.
	coordinates := make([]float64, 0, l.size()*min(dimensions, 3))
	var cells []string
	for row := l.first; row < l.end; row++ {
		cells = l.Cells(row, cells)
		if err := l.checkWidth(row, cells); err != nil {
			return nil, err
		}
		labels[row-l.first] = cellAt(cells, columns.name)
		for axis, column := range columns.axes {
			value, kind := l.Value(cellAt(cells, column))
			if kind != table.Number || !textio.IsFinite(value) || columns.onGlobe && math.Abs(value) > [...]float64{360, 90}[axis] {
				return nil, l.badCoordinate(row, column, kind)
			}
			coordinates = append(coordinates, value)
		}
	}
	points := slices.AppendSeq(make([][]float64, 0, l.size()), slices.Chunk(coordinates, dimensions))
	d := &Dataset{Labels: numberBlanks(labels), Points: points, Positions: project(points, 0, 1), Notes: l.notes}
	if columns.onGlobe {
		d.Description, d.Distance = "latitude and longitude, great-circle km", greatCircle(points)
	} else {
		d.Description, d.Metric, d.Distance = fmt.Sprintf("%d-D points, Euclidean", dimensions), Euclidean, euclidean(points)
	}
	return d, nil
}

func (l *list) badCoordinate(row, column int, kind table.Kind) error {
	what := "the coordinate " + l.heading(column)
	switch kind {
	case table.Text:
		return l.notNumber(row, column, what)
	case table.Missing:
		return l.Place(row, column).Errorf("%s is missing: fill it in, or remove the row", what)
	default:
		return l.Place(row, column).Errorf("%s is %s, which is out of range: correct it, or remove the row", what, textio.Quote(l.cell(row, column)))
	}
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

func euclidean(points [][]float64) func(i, j int) float64 {
	return func(i, j int) float64 {
		squares := 0.0
		for axis, x := range points[i] {
			squares += (x - points[j][axis]) * (x - points[j][axis])
		}
		return math.Sqrt(squares)
	}
}

// greatCircle measures between points of longitude and latitude in degrees.
func greatCircle(points [][]float64) func(i, j int) float64 {
	const meanEarthRadius = 6371.0088
	onSphere := make([][]float64, len(points))
	for i, point := range points {
		sinLongitude, cosLongitude := math.Sincos(point[0] * math.Pi / 180)
		sinLatitude, cosLatitude := math.Sincos(point[1] * math.Pi / 180)
		onSphere[i] = []float64{cosLatitude * cosLongitude, cosLatitude * sinLongitude, sinLatitude}
	}
	chord := euclidean(onSphere)
	return func(i, j int) float64 {
		return 2 * meanEarthRadius * math.Asin(min(1, chord(i, j)/2))
	}
}
