package input

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/maxtsp/maxtsp/internal/files/memory"
	"github.com/maxtsp/maxtsp/internal/files/table"
	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// edgeColumns says where an edge's parts stand. With no column of weights, every edge weighs 1.
type edgeColumns struct {
	from, to, weight int
}

const columnsAdvice = "say which with -columns FROM,TO,WEIGHT"

func (l *list) findEdgeColumns() (edgeColumns, error) {
	if l.options.Columns != nil {
		chosen, err := l.chosenColumns()
		if err == nil && len(chosen) != 2 && len(chosen) != 3 {
			err = errors.New("-columns: an edge list takes FROM,TO or FROM,TO,WEIGHT; for features, add -metric, and for coordinates -format points")
		}
		chosen = append(chosen, noColumn, noColumn, noColumn)
		return edgeColumns{chosen[0], chosen[1], chosen[2]}, err
	}
	from, to, err := l.findEnds()
	if err != nil {
		return edgeColumns{}, err
	}
	if l.options.Directed && l.header != nil && roleOf(table.At(l.header, from)) != fromRole {
		l.note(textio.Place{}, "an edge is taken to lead from the column %s to the column %s: use -columns FROM,TO,WEIGHT if it does not", l.heading(from), l.heading(to))
	}
	weight, err := l.findWeight(from, to)
	return edgeColumns{from, to, weight}, err
}

// findEnds goes by the headings, then by names that overlap, then by position.
func (l *list) findEnds() (from, to int, err error) {
	if from, to = l.find(fromRole), l.find(toRole); from >= 0 && to >= 0 {
		return from, to, nil
	}
	pairs, columns := l.overlappingColumns(), l.texts
	if len(columns) < 2 {
		columns = l.dataColumns()
	}
	switch place := l.Place(l.first, -1); {
	case len(pairs) == 1:
		return pairs[0][0], pairs[0][1], nil
	case len(pairs) > 1 && l.header == nil, len(pairs) == 0 && len(l.texts) > 2 && l.texts[2] == l.texts[0]+2:
		return 0, 0, place.Errorf("more than two columns could be the ends of edges: %s", columnsAdvice)
	case len(pairs) > 1:
		l.note(textio.Place{}, "the columns %s and %s are taken for the ends of edges, but others could be: %s",
			l.heading(pairs[0][0]), l.heading(pairs[0][1]), columnsAdvice)
		return pairs[0][0], pairs[0][1], nil
	case len(columns) < 2:
		return 0, 0, place.Errorf("an edge needs two ends and a weight: write rows such as a,b,0.5")
	}
	return columns[0], columns[1], nil
}

func (l *list) findWeight(from, to int) (int, error) {
	var exact, named, numeric, faulty []int
	for column := range l.width {
		switch name := table.At(l.header, column); {
		case column == from || column == to || column == l.index:
		case strings.EqualFold(name, "weight"):
			exact = append(exact, column)
		case roleOf(name) == weightRole:
			named = append(named, column)
		case name == "key": // NetworkX numbers parallel edges
		case isIn(l.numbers, column):
			numeric = append(numeric, column)
		case column > max(from, to) && (l.header == nil || slices.ContainsFunc(l.column(column, sampleSize), table.IsNumeric)):
			faulty = append(faulty, column)
		}
	}
	for _, candidates := range [][]int{exact, named, numeric, faulty} {
		if len(candidates) > 1 {
			return 0, l.Place(l.first, candidates[0]).Errorf("either of the columns %s and %s could be the weight: %s",
				l.heading(candidates[0]), l.heading(candidates[1]), columnsAdvice)
		}
		if len(candidates) == 1 {
			return candidates[0], nil
		}
	}
	l.note(textio.Place{}, "there is no column of weights, so each edge weighs 1")
	return noColumn, nil
}

func checkEdgesSize(edges int) error {
	// An edge is held here and by the solver, and may bring two new names.
	const bytesPerEdge = 96
	return memory.Check(bytesPerEdge * int64(edges))
}

// readEdges reads the rows as edges among the given nodes and any that they name.
func (l list) readEdges(nodes []string) (*Dataset, error) {
	columns, err := l.findEdgeColumns()
	if err == nil {
		err = checkEdgesSize(l.size())
	}
	if err != nil {
		return nil, err
	}
	l.noteUnused(columns.from, columns.to, columns.weight)
	items := newRoster(nodes, l.size())
	edges, err := l.readEdgeRows(columns, items)
	if err != nil {
		return nil, err
	}
	if l.isFaultyEdge(columns, items) {
		return nil, l.notNumber(l.first-1, columns.weight, "this looks like an edge, but its weight")
	}
	if nodes != nil && len(items.labels) > len(nodes) {
		l.note(textio.Place{}, "a link names %s, which is not among the nodes, so it is added (%d in all)", textio.Quote(items.labels[len(nodes)]), len(items.labels)-len(nodes))
	}
	if numbers := wholeNumbers(items.labels); numbers == nil {
		if a, b, found := items.lookalikes(); found {
			l.note(textio.Place{}, "%s and %s are read as two items: spell them alike if they are one", textio.Quote(a), textio.Quote(b))
		}
	} else if nodes == nil {
		items.sortBy(numbers, edges)
	}
	d := &Dataset{Description: "edge list", Labels: numberBlanks(items.labels), Edges: edges, Notes: l.notes, source: l.source(edgeRows)}
	d.locate = func(i, j int) textio.Place {
		return l.Place(l.first+findEdge(edges, i, j), columns.weight)
	}
	return d, nil
}

func (l *list) readEdgeRows(columns edgeColumns, items *roster) ([]Edge, error) {
	var (
		edges    = make([]Edge, 0, l.size())
		cells    []string
		lastName string
		lastItem int
	)
	for row := l.first; row < l.end; row++ {
		cells = l.Cells(row, cells)
		if err := l.checkWidth(row, cells, 0, l.width); err != nil {
			return nil, err
		}
		from, to := table.At(cells, columns.from), table.At(cells, columns.to)
		if from == "" || to == "" {
			return nil, l.Place(row, -1).Errorf("the edge lacks an end: name both, or start the line with # and a space to make it a comment")
		}
		if from != lastName { // lists tend to be sorted by it
			lastName, lastItem = from, items.number(from)
		}
		edge, kind := Edge{From: lastItem, To: items.number(to), Weight: 1}, table.Number
		if columns.weight != noColumn {
			edge.Weight, kind = l.Value(table.At(cells, columns.weight))
		}
		switch {
		case kind == table.Number || edge.From == edge.To:
		case kind == table.Missing && l.options.Missing != nil:
			edge.Weight = *l.options.Missing
		default:
			return nil, l.badWeight(row, columns, kind)
		}
		edges = append(edges, edge)
	}
	return edges, nil
}

func (l *list) badWeight(row int, columns edgeColumns, kind table.Kind) error {
	what := fmt.Sprintf("the weight between %s and %s", textio.Quote(l.Cell(row, columns.from)), textio.Quote(l.Cell(row, columns.to)))
	if kind == table.Text {
		return l.notNumber(row, columns.weight, what)
	}
	return l.Place(row, columns.weight).Errorf("%s is missing: %s", what, l.options.missingAdvice())
}

// isFaultyEdge reports whether the header is rather an edge with a word for its weight.
func (l *list) isFaultyEdge(columns edgeColumns, items *roster) bool {
	weight := table.At(l.header, columns.weight)
	return len(l.heads) > 0 && l.options.Names == "" && !namesColumns(l.header) && roleOf(weight) != weightRole && l.Kind(weight) == table.Text &&
		items.get(table.At(l.header, columns.from)) >= 0
}

// findEdge returns the first edge between i and j that contradicts an earlier
// one, or else the first.
func findEdge(edges []Edge, i, j int) int {
	first := -1
	for at, edge := range edges {
		switch {
		case !edge.joins(i, j):
		case first < 0:
			first = at
		case edge.Weight != edges[first].Weight:
			return at
		}
	}
	return max(first, 0)
}
