package input

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/maxtsp/maxtsp/internal/files/table"
	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// readFeatures reads each row as an item, and its columns of numbers as features.
func (l list) readFeatures() (*Dataset, error) {
	l.widenToHeader()
	l.findLabelColumn()
	columns, err := l.featureColumns()
	if err != nil {
		return nil, err
	}
	if l.options.Metric == GreatCircle && len(columns) == 2 && !l.putLatitudeFirst(columns) && l.options.Columns == nil {
		l.note(textio.Place{}, "the column %s is taken for the latitude: use -columns LATITUDE,LONGITUDE if it is not", l.heading(columns[0]))
	}
	d, err := l.readRows(columns, "feature", true)
	if err != nil {
		return nil, err
	}
	if l.options.Columns == nil {
		l.noteDoubtfulFeatures(d, columns)
	}
	for _, column := range columns {
		d.Columns = append(d.Columns, table.At(l.header, column))
	}
	d.source.columns = columns
	return d, d.measure(l.options)
}

// widenToHeader counts as features the columns that are empty in the sample,
// and the last ones, which most rows may lack.
func (l *list) widenToHeader() {
	if _, widest := l.widths(); l.header == nil && l.line(l.first).padded >= widest {
		l.width = widest
	}
	isKnown := make([]bool, l.width)
	for _, column := range slices.Concat(l.texts, l.numbers) {
		isKnown[column] = true
	}
	for column, known := range isKnown {
		if !known && column != l.index {
			l.numbers = append(l.numbers, column)
		}
	}
	slices.Sort(l.numbers)
}

// findLabelColumn takes a first column that is headed as one of names for the
// labels, even if its numbers repeat, or its words are such as "na" and "null".
func (l *list) findLabelColumn() {
	if l.index != noColumn || l.options.Names != "" || len(l.header) == 0 || len(l.numbers) < 2 || l.numbers[0] != 0 {
		return
	}
	if r := roleOf(l.header[0]); (r == nameRole || r == indexRole) && !l.hasFractions(l.column(0, sampleSize)) {
		l.index, l.numbers = 0, l.numbers[1:]
	}
}

// noteDoubtfulFeatures tells of columns that are seldom meant as features: keys
// in the first, totals in the last, and those with no values.
func (l *list) noteDoubtfulFeatures(d *Dataset, columns []int) {
	const enoughRows = 3
	first, last := columns[0], columns[len(columns)-1]
	mayBeNames := first == 0 && len(columns) > 1 && l.header != nil && l.options.Names == ""
	if keys := l.column(first, sampleSize); mayBeNames && len(keys) >= enoughRows && wholeNumbers(keys) != nil && areDistinct(keys) {
		d.note("the column %s is read as a feature: use -names both if it names the rows", l.heading(first))
	}
	if len(columns) > 2 && isTotal(table.At(l.header, last)) {
		d.note("the column %s is read as a feature: use -columns to choose the others if it holds totals", l.heading(last))
	}
	var empty []string
	for feature, column := range columns {
		if !slices.ContainsFunc(d.Points, func(point []float64) bool { return !math.IsNaN(point[feature]) }) {
			empty = append(empty, l.heading(column))
		}
	}
	if empty != nil {
		d.note("%s empty, and counted as missing in every row: use -columns to choose the others", listColumns(empty))
	}
}

func (l *list) featureColumns() ([]int, error) {
	switch {
	case l.options.Columns != nil:
		return l.chosenColumns()
	case l.options.Metric == GreatCircle && l.globeAxes() != nil:
		return l.globeAxes(), nil
	}
	return slices.DeleteFunc(slices.Clone(l.numbers), func(column int) bool { return column < l.Vector }), nil
}

// measure prepares the features for the metric. Only Points can be transposed
// or standardised, not Points32.
func (d *Dataset) measure(options Options) error {
	d.Columns = numberBlanks(d.Columns)
	// The file's own columns are scaled, whichever way round the table is then read.
	if options.Standardize {
		d.standardize()
	}
	if options.Transpose {
		if err := d.transpose(); err != nil {
			return err
		}
	}
	d.Description, d.Metric = fmt.Sprintf("%s, %s", plural(len(d.Columns), "feature"), options.Metric), options.Metric
	if options.Metric == GreatCircle {
		return d.putOnGlobe(options.Missing != nil)
	}
	return nil
}

// standardize gives each column the mean 0 and the sample deviation 1, over the
// values that it has. A constant column becomes 0.
func (d *Dataset) standardize() {
	var values []float64
	for column := range d.Columns {
		values = values[:0]
		for _, point := range d.Points {
			if !math.IsNaN(point[column]) {
				values = append(values, point[column])
			}
		}
		if len(values) == 0 {
			continue
		}
		// A power of two keeps the squares in range, and rounds nothing.
		least, most := slices.Min(values), slices.Max(values)
		_, exponent := math.Frexp(max(-least, most))
		for i, value := range values {
			values[i] = math.Ldexp(value, -exponent)
		}
		mean, deviation := stat.MeanStdDev(values, nil)
		if least == most {
			mean, deviation = values[0], 1
		}
		for _, point := range d.Points {
			point[column] = (math.Ldexp(point[column], -exponent) - mean) / deviation
		}
	}
}

func (d *Dataset) transpose() error {
	if err := checkPointsSize(len(d.Columns), len(d.Labels)); err != nil {
		return err
	}
	columns := slices.Collect(slices.Chunk(make([]float64, len(d.Columns)*len(d.Labels)), len(d.Labels)))
	for i, point := range d.Points {
		for j, value := range point {
			columns[j][i] = value
		}
	}
	d.Points, d.Labels, d.Columns, d.locate = columns, d.Columns, d.Labels, nil
	d.source.holds = itemColumns
	return nil
}

// Feature returns an item's value in one of Columns, or NaN if it is missing.
func (d *Dataset) Feature(item, column int) float64 {
	if d.Points32 != nil {
		return float64(d.Points32[item][column])
	}
	return d.Points[item][column]
}

// HasGaps reports whether any feature is missing.
func (d *Dataset) HasGaps() bool {
	return hasNaN(d.Points) || hasNaN(d.Points32)
}

func hasNaN[T float32 | float64](rows [][]T) bool {
	for _, row := range rows {
		for _, value := range row {
			if math.IsNaN(float64(value)) {
				return true
			}
		}
	}
	return false
}
