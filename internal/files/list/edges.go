package list

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/maxtsp/maxtsp/internal/files/input"
	"github.com/maxtsp/maxtsp/internal/files/naming"
	"github.com/maxtsp/maxtsp/internal/files/sheet"
	"github.com/maxtsp/maxtsp/internal/files/table"
	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// edgeColumns says where an edge's parts stand. With no column of weights, every edge weighs 1.
type edgeColumns struct {
	from, to, weight int
	// Among the hits of a search, noHit is no item.
	areHits, weightIsRank bool
}

const columnsAdvice = "say which with -columns FROM,TO,WEIGHT"

func (l *List) findEdgeColumns() (edgeColumns, error) {
	hits, areHits := l.findHitColumns()
	if l.Options.Columns != nil {
		chosen, err := l.chosenColumns()
		if err == nil && len(chosen) != 2 && len(chosen) != 3 {
			err = errors.New("-columns: an edge list takes FROM,TO or FROM,TO,WEIGHT; for features, add -metric, and for coordinates -format points")
		}
		chosen = append(chosen, table.NoColumn, table.NoColumn, table.NoColumn)
		return edgeColumns{from: chosen[0], to: chosen[1], weight: chosen[2], areHits: areHits}, err
	}
	if areHits {
		if hits.weightIsRank && !l.Options.Minimise {
			l.Note(textio.Place{}, "the rank is the weight, so the best hits weigh least: add -min to put them side by side")
		}
		return hits, nil
	}
	from, to, err := l.findEnds()
	if err != nil {
		return edgeColumns{}, err
	}
	if l.Options.Directed && l.Header != nil && naming.RoleOf(table.At(l.Header, from)) != naming.FromRole {
		l.Note(textio.Place{}, "an edge is taken to lead from the column %s to the column %s: use -columns FROM,TO,WEIGHT if it does not", l.Heading(from), l.Heading(to))
	}
	weight, err := l.findWeight(from, to)
	return edgeColumns{from: from, to: to, weight: weight}, err
}

// findEnds goes by the headings, then by names that overlap, then by position.
func (l *List) findEnds() (from, to int, err error) {
	if from, to = l.find(naming.FromRole), l.find(naming.ToRole); from >= 0 && to >= 0 {
		return from, to, nil
	}
	pairs, columns := l.overlappingColumns(), l.texts
	if len(columns) < 2 {
		columns = l.dataColumns()
	}
	switch place := l.Place(l.First, -1); {
	case len(pairs) == 1:
		return pairs[0][0], pairs[0][1], nil
	case len(pairs) > 1 && l.Header == nil, len(pairs) == 0 && len(l.texts) > 2 && l.texts[2] == l.texts[0]+2:
		return 0, 0, place.Errorf("more than two columns could be the ends of edges: %s", columnsAdvice)
	case len(pairs) > 1:
		l.Note(textio.Place{}, "the columns %s and %s are taken for the ends of edges, but others could be: %s",
			l.Heading(pairs[0][0]), l.Heading(pairs[0][1]), columnsAdvice)
		return pairs[0][0], pairs[0][1], nil
	case len(columns) < 2:
		return 0, 0, place.Errorf("an edge needs two ends and a weight: write rows such as a,b,0.5")
	}
	return columns[0], columns[1], nil
}

func (l *List) findWeight(from, to int) (int, error) {
	var exact, named, numeric, ranks, faulty []int
	for column := range l.width {
		switch name := table.At(l.Header, column); {
		case column == from || column == to || column == l.Index:
		case strings.EqualFold(name, "weight"):
			exact = append(exact, column)
		case naming.RoleOf(name) == naming.WeightRole:
			named = append(named, column)
		case name == "key": // NetworkX numbers parallel edges
		case strings.EqualFold(name, "rank") && table.IsIn(l.numbers, column):
			ranks = append(ranks, column)
		case table.IsIn(l.numbers, column):
			numeric = append(numeric, column)
		case column > max(from, to) && (l.Header == nil || slices.ContainsFunc(l.Column(column, sheet.SampleSize), table.IsNumeric)):
			faulty = append(faulty, column)
		}
	}
	for _, candidates := range [][]int{exact, named, numeric, ranks, faulty} {
		if len(candidates) > 1 {
			return 0, l.Place(l.First, candidates[0]).Errorf("either of the columns %s and %s could be the weight: %s",
				l.Heading(candidates[0]), l.Heading(candidates[1]), columnsAdvice)
		}
		if len(candidates) == 1 {
			return candidates[0], nil
		}
	}
	l.Note(textio.Place{}, "there is no column of weights, so each edge weighs 1")
	return table.NoColumn, nil
}

// ReadEdges reads the rows as edges among the given nodes and any that they name.
func (l List) ReadEdges(nodes []string) (*input.Dataset, error) {
	columns, err := l.findEdgeColumns()
	if err == nil {
		err = input.CheckEdgesSize(l.Size())
	}
	if err != nil {
		return nil, err
	}
	if cells := l.Row(l.First); l.Header != nil && l.Size() > 1 && l.Line(l.First).Count(table.Missing) == len(cells) && table.At(cells, columns.from) == "-" {
		l.Note(l.Place(l.First, -1), "%s is taken for a subheading, and skipped", textio.Quote(strings.Join(cells, " ")))
		l.First++
	}
	l.noteUnused(columns.from, columns.to, columns.weight)
	items := newNameIndex(nodes, l.Size())
	edges, err := l.readEdgeRows(columns, items)
	if err != nil {
		return nil, err
	}
	if l.isFaultyEdge(columns, items) {
		return nil, l.NotNumber(l.First-1, columns.weight, "this looks like an edge, but its weight")
	}
	if nodes != nil && len(items.labels) > len(nodes) {
		l.Note(textio.Place{}, "a link names %s, which is not among the nodes, so it is added (%d in all)", textio.Quote(items.labels[len(nodes)]), len(items.labels)-len(nodes))
	}
	if numbers := naming.WholeNumbers(items.labels); numbers == nil {
		if a, b, found := items.lookalikes(); found {
			l.Note(textio.Place{}, "%s and %s are read as two items: spell them alike if they are one", textio.Quote(a), textio.Quote(b))
		}
	} else if nodes == nil {
		items.sortBy(numbers, edges)
	}
	d := &input.Dataset{Description: "edge list", Labels: input.NumberBlanks(items.labels), Edges: edges, Notes: l.Notes, Source: l.Source(input.EdgeRows)}
	d.Locate = func(i, j int) textio.Place {
		return l.Place(l.First+input.FindEdge(edges, i, j), columns.weight)
	}
	return d, nil
}

func (l *List) readEdgeRows(columns edgeColumns, items *nameIndex) ([]input.Edge, error) {
	edges := make([]input.Edge, 0, l.Size())
	var cells []string
	for row := l.First; row < l.End; row++ {
		cells = l.Cells(row, cells)
		if err := l.CheckWidth(row, cells, 0, l.width); err != nil {
			return nil, err
		}
		from, to := table.At(cells, columns.from), table.At(cells, columns.to)
		if columns.areHits && to == noHit {
			to = from // a loop, which keeps the query
		}
		if from == "" || to == "" {
			return nil, l.Place(row, -1).Errorf("the edge lacks an end: name both, or start the line with # and a space to make it a comment")
		}
		edge, kind := input.Edge{From: items.number(from), To: items.number(to), Weight: 1}, table.Number
		if columns.weight != table.NoColumn {
			edge.Weight, kind = l.Value(table.At(cells, columns.weight))
		}
		switch {
		case kind == table.Number || edge.From == edge.To:
		case kind == table.Missing && l.Options.Missing != nil:
			edge.Weight = *l.Options.Missing
		default:
			return nil, l.badWeight(row, columns, kind)
		}
		edges = append(edges, edge)
	}
	return edges, nil
}

func (l *List) badWeight(row int, columns edgeColumns, kind table.Kind) error {
	what := fmt.Sprintf("the weight between %s and %s", textio.Quote(l.Cell(row, columns.from)), textio.Quote(l.Cell(row, columns.to)))
	if kind == table.Text {
		return l.NotNumber(row, columns.weight, what)
	}
	return l.Place(row, columns.weight).Errorf("%s is missing: %s", what, l.Options.MissingAdvice())
}

// isFaultyEdge reports whether the header is rather an edge with a word for its weight.
func (l *List) isFaultyEdge(columns edgeColumns, items *nameIndex) bool {
	weight := table.At(l.Header, columns.weight)
	return len(l.Heads) > 0 && l.Options.Names == "" && !naming.NamesColumns(l.Header) && naming.RoleOf(weight) != naming.WeightRole && l.Kind(weight) == table.Text &&
		items.get(table.At(l.Header, columns.from)) >= 0
}
