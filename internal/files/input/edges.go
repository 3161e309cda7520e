package input

import (
	"fmt"
	"slices"
	"strings"

	"github.com/maxtsp/maxtsp/internal/files/table"
	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// edgeColumns says where an edge's parts stand. A weight of -1 means that every edge weighs 1.
type edgeColumns struct {
	from, to, weight int
}

func (l *list) findEdgeColumns() (edgeColumns, error) {
	c := edgeColumns{from: l.find(fromRole), to: l.find(toRole), weight: -1}
	if c.from < 0 || c.to < 0 {
		ends := l.texts
		if len(ends) < 2 {
			ends = slices.Sorted(slices.Values(slices.Concat(l.texts, l.numbers)))
		}
		if len(ends) < 2 {
			return c, l.Place(l.first, -1).Errorf("an edge needs two ends and a weight: write rows such as a,b,0.5")
		}
		c.from, c.to = ends[0], ends[1]
	}
	var named, numeric, others []int
	for column := range l.width {
		switch {
		case column == c.from || column == c.to || column == l.index:
		case strings.EqualFold(cellAt(l.header, column), "weight"):
			c.weight = column
			return c, nil
		case l.roleAt(column) == weightRole:
			named = append(named, column)
		case slices.Contains(l.numbers, column):
			numeric = append(numeric, column)
		case column > max(c.from, c.to):
			others = append(others, column)
		}
	}
	for _, candidates := range [][]int{named, numeric, others} {
		if len(candidates) > 1 {
			return c, l.Place(l.first, candidates[0]).Errorf("either of the columns %s and %s could be the weight: give a header that names one of them \"weight\"",
				l.heading(candidates[0]), l.heading(candidates[1]))
		}
		if len(candidates) == 1 {
			c.weight = candidates[0]
			return c, nil
		}
	}
	l.note(textio.Place{}, "there is no column of weights, so each edge weighs 1")
	return c, nil
}

// readEdges reads the rows as edges among the given nodes and any that they name.
func (l list) readEdges(nodes []string) (*Dataset, error) {
	columns, err := l.findEdgeColumns()
	if err != nil {
		return nil, err
	}
	l.noteUnused([]int{columns.from, columns.to, columns.weight})
	d := &Dataset{Description: "edge list", Edges: make([]Edge, 0, l.size())}
	if l.options.Missing != nil {
		d.Absent = *l.options.Missing
	}
	items := newRoster(nodes, l.size())
	var (
		cells    []string
		lastName string
		lastItem int
	)
	for row := l.first; row < l.end; row++ {
		cells = l.Cells(row, cells)
		if err := l.checkWidth(row, cells); err != nil {
			return nil, err
		}
		from, to := cellAt(cells, columns.from), cellAt(cells, columns.to)
		if from == "" || to == "" {
			return nil, l.Place(row, -1).Errorf("the edge lacks an end: name both, or start the line with # to make it a comment")
		}
		if from != lastName { // lists tend to be sorted by it
			lastName, lastItem = from, items.number(from)
		}
		edge := Edge{From: lastItem, To: items.number(to), Weight: 1}
		if columns.weight >= 0 {
			var kind table.Kind
			if edge.Weight, kind = l.Value(cellAt(cells, columns.weight)); kind != table.Number && edge.From != edge.To {
				what := fmt.Sprintf("the weight between %s and %s", textio.Quote(from), textio.Quote(to))
				if kind == table.Text {
					return nil, l.notNumber(row, columns.weight, what)
				}
				if l.options.Missing == nil {
					return nil, l.Place(row, columns.weight).Errorf("%s is missing: %s", what, missingAdvice)
				}
				edge.Weight = d.Absent
			}
		}
		d.Edges = append(d.Edges, edge)
	}
	if l.headerRow >= 0 && !namesColumns(l.header) && items.get(cellAt(l.header, columns.from)) >= 0 &&
		l.roleAt(columns.weight) != weightRole && l.Kind(cellAt(l.header, columns.weight)) == table.Text {
		return nil, l.notNumber(l.headerRow, columns.weight, "this looks like an edge, but its weight")
	}
	if numbers := wholeNumbers(items.labels); numbers == nil {
		if a, b, found := items.lookalikes(); found {
			l.note(textio.Place{}, "%s and %s are read as two items: spell them alike if they are one", textio.Quote(a), textio.Quote(b))
		}
	} else if nodes == nil {
		items.sortBy(numbers, d.Edges)
	}
	d.Labels, d.Notes = numberBlanks(items.labels), l.notes
	d.locate = func(i, j int) textio.Place {
		return l.Place(l.first+findEdge(d.Edges, i, j), columns.weight)
	}
	return d, nil
}

// findEdge returns the first edge between i and j that contradicts an earlier
// one, or else the first.
func findEdge(edges []Edge, i, j int) int {
	first := -1
	for at, edge := range edges {
		if edge.From == i && edge.To == j || edge.From == j && edge.To == i {
			if first < 0 {
				first = at
			} else if edge.Weight != edges[first].Weight {
				return at
			}
		}
	}
	return max(first, 0)
}
