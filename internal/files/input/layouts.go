package input

import (
	"fmt"
	"slices"

	"github.com/maxtsp/maxtsp/internal/files/table"
	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// layout is one way in which a table can hold a problem.
type layout struct {
	name  string
	holds Format
	// fit returns nil if the cells do not have this layout.
	fit func(*list) *reading
}

// reading is a layout that fits, and has yet to be read.
type reading struct {
	read func() (*Dataset, error)
	// flags make the command read the table in this way.
	flags string
	// isSure says that the fit is no accident, so later layouts are not tried.
	isSure bool
}

// layouts go from the strongest evidence to the weakest: names that agree,
// symmetry, headings, ends that overlap, and at last mere shape.
// docs/formats.md has the same table.
func layouts() []layout {
	return []layout{
		{"a matrix whose header repeats the names of its rows", Matrix, fitLabelled},
		{"a symmetric matrix with no names", Matrix, fitSymmetric(NoNames)},
		{"a symmetric matrix below a row of names", Matrix, fitSymmetric(ColumnNames)},
		{"a symmetric matrix beside a column of names", Matrix, fitSymmetric(RowNames)},
		{"a symmetric matrix with names in its first row and column", Matrix, fitSymmetric(BothNames)},
		{"edges under their headings", Edges, fitHeadedEdges},
		{"points under their headings", Points, fitHeadedPoints},
		{"edges between names", Edges, fitNamedEdges},
		{"a list of all pairs", Edges, fitAllPairs},
		{"a matrix", Matrix, fitAnySquare},
		{"a condensed matrix", Matrix, fitCondensed},
		{"edges between numbers", Edges, fitNumberedEdges},
		{"points with whole coordinates", Edges, fitWholeNumbers},
		{"points", Points, fitBarePoints},
	}
}

// readByLayout uses the first layout that fits. Unless that is sure, a note
// names the next that would read the table differently.
func (l list) readByLayout() (*Dataset, error) {
	var (
		chosen      *reading
		name, doubt string
	)
	for _, layout := range layouts() {
		if l.options.Format == Matrix && layout.holds != Matrix {
			continue
		}
		r := layout.fit(&l)
		if r != nil && chosen == nil {
			chosen, name = r, layout.name
		} else if r != nil && r.flags != chosen.flags {
			doubt = fmt.Sprintf("the table is read as %s, but could be %s: for that, use %s", name, layout.name, r.flags)
		}
		if chosen != nil && chosen.isSure || doubt != "" {
			break
		}
	}
	if chosen == nil {
		return nil, l.misfit()
	}
	d, err := chosen.read()
	switch {
	case doubt == "":
	case err != nil:
		err = fmt.Errorf("%w; %s", err, doubt)
	default:
		d.Notes = append(d.Notes, doubt)
	}
	return d, err
}

// misfit says what the nearest layout lacked.
func (l *list) misfit() error {
	s, place := l.whole, l.Place(l.first, -1)
	hasNumbers := func(row int) bool { return s.line(row).count(table.Number) > 0 }
	switch {
	case !slices.ContainsFunc(s.sample(), hasNumbers):
		return place.Errorf("found no numbers in %s or below: give a matrix, an edge list, points or a TSPLIB file", textio.Quote(s.cell(s.first, 0)))
	case s.outline() != rectangle:
		return place.Errorf("the rows form a triangle, but its %s do not go with its %s: see whether some are missing",
			plural(s.size(), "row"), plural(max(len(s.header), l.width), "column"))
	case len(l.texts) > 1:
		return place.Errorf("the rows have %d names and %s, so it is unclear what they are: for edges use -columns FROM,TO,WEIGHT, and for features -metric euclidean",
			len(l.texts), plural(len(l.numbers), "number"))
	}
	return place.Errorf("the table has %s and %s of numbers, and a matrix must be square: see whether some are missing, or if each row is an item with its features, use -metric euclidean",
		plural(l.size(), "row"), plural(len(l.numbers), "column"))
}
