package list

import (
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/files/input"
	"github.com/maxtsp/maxtsp/internal/files/naming"
	"github.com/maxtsp/maxtsp/internal/files/sheet"
	"github.com/maxtsp/maxtsp/internal/files/table"
	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// ChooseFeatures finds the features and the labels, by a sample of the rows.
func (l *List) ChooseFeatures() (Choice, error) {
	l.widenToHeader()
	l.findLabelColumn()
	columns, err := l.featureColumns()
	if err != nil {
		return Choice{}, err
	}
	if l.Options.Metric == input.GreatCircle && len(columns) == 2 && !l.putLatitudeFirst(columns) && l.Options.Columns == nil {
		l.Note(textio.Place{}, "the column %s is taken for the latitude: use -columns LATITUDE,LONGITUDE if it is not", l.Heading(columns[0]))
	}
	return l.choose(columns)
}

// ReadFeatures reads each row as an item, and its columns of numbers as features.
// A table in long form is read as the wide one.
func (l List) ReadFeatures() (*input.Dataset, error) {
	if columns, mayBeLong := l.findLongColumns(); mayBeLong {
		if d, err := l.readLong(columns); d != nil || err != nil {
			return d, err
		}
	}
	choice, err := l.ChooseFeatures()
	if err != nil {
		return nil, err
	}
	d, err := choice.readRows("feature", true)
	if err != nil {
		return nil, err
	}
	choice.NoteDoubtfulFeatures(d)
	for _, column := range choice.Values {
		d.Columns = append(d.Columns, table.At(l.Header, column))
	}
	return d, choice.Measure(d)
}

// widenToHeader counts as features the columns that are empty in the sample,
// and the last ones, which most rows may lack.
func (l *List) widenToHeader() {
	if _, widest := l.Widths(); l.Header == nil && l.Line(l.First).Padded >= widest {
		l.width = widest
	}
	isKnown := make([]bool, l.width)
	for _, column := range slices.Concat(l.texts, l.numbers, l.groups) {
		isKnown[column] = true
	}
	for column, known := range isKnown {
		if !known && column != l.Index {
			l.numbers = append(l.numbers, column)
		}
	}
	slices.Sort(l.numbers)
}

// findLabelColumn takes a first column that is headed as one of names for the
// labels, even if its numbers repeat, or its words are such as "na" and "null".
func (l *List) findLabelColumn() {
	if l.Index != table.NoColumn || l.Options.Names != "" || len(l.Header) == 0 || len(l.numbers) < 2 || l.numbers[0] != 0 {
		return
	}
	if r := naming.RoleOf(l.Header[0]); (r == naming.NameRole || r == naming.IndexRole) && !l.HasFractions(l.Column(0, sheet.SampleSize)) {
		l.Index, l.numbers = 0, l.numbers[1:]
	}
}

// NoteDoubtfulFeatures tells of columns that are seldom meant as features, unless the
// user chose them: keys in the first, totals in the last, and those with no values.
func (c Choice) NoteDoubtfulFeatures(d *input.Dataset) {
	const enoughRows = 3
	if c.Options.Columns != nil {
		return
	}
	first, last := c.Values[0], c.Values[len(c.Values)-1]
	mayBeNames := first == 0 && len(c.Values) > 1 && c.Header != nil && c.Options.Names == ""
	if keys := c.Column(first, sheet.SampleSize); mayBeNames && len(keys) >= enoughRows && naming.WholeNumbers(keys) != nil && naming.AreDistinct(keys) {
		d.Note("the column %s is read as a feature: use -names both if it names the rows", c.Heading(first))
	}
	if len(c.Values) > 2 && naming.IsTotal(table.At(c.Header, last)) {
		d.Note("the column %s is read as a feature: use -columns to choose the others if it holds totals", c.Heading(last))
	}
	var empty []string
	for feature, column := range c.Values {
		item := 0
		for item < d.Len() && math.IsNaN(d.Feature(item, feature)) {
			item++
		}
		if item == d.Len() {
			empty = append(empty, c.Heading(column))
		}
	}
	if empty != nil {
		d.Note("%s empty, and counted as missing in every row: use -columns to choose the others", textio.ListColumns(empty))
	}
}

func (l *List) featureColumns() ([]int, error) {
	switch {
	case l.Options.Columns != nil:
		return l.chosenColumns()
	case l.Options.Metric == input.GreatCircle && l.globeAxes() != nil:
		return l.globeAxes(), nil
	case l.Features != nil:
		return input.WithoutColumns(l.Features, l.groups), nil
	}
	return l.numbers, nil
}

// Measure ends the reading of a dataset that has the chosen features, and their names.
func (c Choice) Measure(d *input.Dataset) error {
	d.Source.Columns = c.Values
	// Features that share a cell can become rows only in a table of their own.
	if c.Options.Transpose && len(d.Columns) > len(c.Values) {
		d.Source = d.WideSource(table.At(c.Header, c.Label))
	}
	return d.Measure(c.Options)
}
