package load

import (
	"fmt"

	"github.com/maxtsp/maxtsp/internal/files/coded"
	"github.com/maxtsp/maxtsp/internal/files/input"
	"github.com/maxtsp/maxtsp/internal/files/list"
	"github.com/maxtsp/maxtsp/internal/files/matrix"
	"github.com/maxtsp/maxtsp/internal/files/naming"
	"github.com/maxtsp/maxtsp/internal/files/sheet"
	"github.com/maxtsp/maxtsp/internal/files/table"
)

// layout is one way in which a table can hold a problem.
type layout struct {
	name  string
	holds input.Format
	// fit returns nil if the cells do not have this layout.
	fit func(*list.List) *sheet.Reading
}

// layouts go from the strongest evidence to the weakest: names that agree,
// symmetry, headings, ends that overlap, and at last mere shape.
// docs/formats.md has the same order.
func layouts() []layout {
	return []layout{
		{"a matrix whose header repeats the names of its rows", input.Matrix, whole(matrix.FitLabelled)},
		{"a symmetric matrix with no names", input.Matrix, whole(matrix.FitSymmetric(input.NoNames))},
		{"a symmetric matrix below a row of names", input.Matrix, whole(matrix.FitSymmetric(input.ColumnNames))},
		{"a symmetric matrix beside a column of names", input.Matrix, whole(matrix.FitSymmetric(input.RowNames))},
		{"a symmetric matrix with names in its first row and column", input.Matrix, whole(matrix.FitSymmetric(input.BothNames))},
		{"edges under their headings", input.Edges, list.FitHeadedEdges},
		{"points under their headings", input.Points, list.FitHeadedPoints},
		{"the hits of a search", input.Edges, list.FitHits},
		{"edges between names", input.Edges, list.FitNamedEdges},
		{"a list of all pairs", input.Edges, list.FitAllPairs},
		{"a matrix", input.Matrix, func(l *list.List) *sheet.Reading { return matrix.FitAnySquare(l.Whole, l.Index == 0) }},
		{"a condensed matrix", input.Matrix, list.FitCondensed},
		{"edges between numbers", input.Edges, list.FitNumberedEdges},
		{"points with whole coordinates", input.Edges, list.FitWholeNumbers},
		{"points", input.Points, list.FitBarePoints},
	}
}

// whole lets a matrix see the sheet as it was before the list took a header from it.
func whole(fit func(sheet.Sheet) *sheet.Reading) func(*list.List) *sheet.Reading {
	return func(l *list.List) *sheet.Reading { return fit(l.Whole) }
}

// readByLayout uses the first layout that fits. Unless that is sure, a note
// names the next that would read the table differently.
func readByLayout(l list.List) (*input.Dataset, error) {
	var (
		chosen      *sheet.Reading
		name, doubt string
	)
	for _, layout := range layouts() {
		if l.Options.Format == input.Matrix && layout.holds != input.Matrix {
			continue
		}
		r := layout.fit(&l)
		if r != nil && chosen == nil {
			chosen, name = r, layout.name
		} else if r != nil && r.Flags != chosen.Flags {
			doubt = fmt.Sprintf("the table is read as %s, but could be %s: for that, use %s", name, layout.name, r.Flags)
		}
		if chosen != nil && chosen.IsSure || doubt != "" {
			break
		}
	}
	if chosen == nil {
		return nil, l.Misfit()
	}
	d, err := chosen.Read()
	switch {
	case doubt == "":
	case err != nil:
		err = fmt.Errorf("%w; %s", err, doubt)
	default:
		d.Notes = append(d.Notes, doubt)
	}
	return d, err
}

// readTable reads a table as the options say, or else by its layout. It takes the
// nodes that an edge list declares, or nil.
func readTable(t *table.Table, nodes []string, options input.Options) (*input.Dataset, error) {
	t.CountsTruth = options.Metric != ""
	if columns := coded.Find(t, options); columns != nil {
		return columns.Read()
	}
	s, err := sheet.Trim(t, options)
	if err != nil {
		return nil, err
	}
	var d *input.Dataset
	switch l := list.New(s); {
	case options.Metric != "":
		d, err = l.ReadFeatures()
	case options.Format == input.Points, options.Format != input.Edges && naming.NamesAxes(options.Columns):
		d, err = l.ReadPoints()
	case options.Format == input.Edges, options.Columns != nil:
		d, err = l.ReadEdges(nodes)
	default:
		d, err = readByLayout(l)
	}
	if err != nil && s.SplitsNames() {
		return nil, fmt.Errorf("%w; if names hold spaces, put them in quotes", err)
	}
	return d, err
}

// chooseFeatures finds the features and the labels in the first rows of a table.
// isFinal is false if only all of the rows can show whether the table is in long form, which has no such choice.
func chooseFeatures(t *table.Table, options input.Options) (choice list.Choice, isFinal bool, err error) {
	t.CountsTruth = true
	if columns := coded.Find(t, options); columns != nil {
		choice, err = columns.Choose()
		return choice, true, err
	}
	s, err := sheet.Trim(t, options)
	if err != nil {
		return choice, false, err
	}
	l := list.New(s)
	isFinal = !l.MayBeLong()
	choice, err = l.ChooseFeatures()
	return choice, isFinal, err
}
