package jsontable

import (
	"slices"

	"github.com/maxtsp/maxtsp/internal/files/input"
	"github.com/maxtsp/maxtsp/internal/files/memory"
	"github.com/maxtsp/maxtsp/internal/files/table"
	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// keyedDocument decides what the members of an object are: each item's
// neighbours, the columns of a data frame, or named rows.
func (r *rows) keyedDocument() (Document, error) {
	isRagged := r.column != nil && int64(r.keyed) < int64(len(r.header))*int64(len(r.starts))
	namesAnItem := func(name string) bool { _, found := r.column[name]; return found }
	// Each cell that is gathered takes a string and an offset, and an edge has three.
	const bytesPerMember = 3 * 24
	if err := memory.Check(bytesPerMember * int64(r.keyed)); err != nil && isRagged {
		return Document{}, err
	}
	if r.holdsAttributes() {
		return Document{Table: r.neighbours().table(), Content: input.Edges}, nil
	}
	if isRagged && slices.ContainsFunc(r.names, namesAnItem) {
		doc := Document{Table: r.neighbours().table(), Content: input.Edges}
		doc.Notes = []string{"the objects have different keys, so they are read as an edge list"}
		return doc, nil
	}
	if !isRagged && r.holdsColumns() {
		t := r.transposed().table()
		t.Named = r.column != nil
		return Document{Table: t, OuterKeys: "column"}, nil
	}
	doc, err := r.document()
	doc.OuterKeys = "row"
	return doc, err
}

// holdsAttributes recognises NetworkX's dict of dicts, in which each neighbour
// has an object such as {"weight": 7}.
func (r *rows) holdsAttributes() bool {
	for _, start := range r.starts {
		if first := r.source.firstMember(start); first < len(r.source) {
			return r.column != nil && r.source[first] == '{'
		}
	}
	return false
}

// weightOf reads a neighbour's weight. Among attributes it is 1 unless stated, as in NetworkX.
func (s source) weightOf(value int) string {
	if s[value] != '{' {
		return s.cellAt(value)
	}
	if weight := s.member(value, "weight"); weight > 0 {
		return s.cellAt(weight)
	}
	if s.firstMember(value) == len(s) {
		return "1"
	}
	return s.cellAt(value) // which is no number, and so gets an error that shows it
}

// holdsColumns takes the members for columns if they are fewer than they are
// long, or if one of them holds nothing but text.
func (r *rows) holdsColumns() bool {
	const fewColumns = 64
	if len(r.starts) > fewColumns {
		return false
	}
	length := 0
	for _, start := range r.starts {
		count, texts := 0, 0
		for members := r.source.open(start, 2); members.next(); count++ {
			if _, isNumber := textio.ParseNumber(members.cell()); !isNumber && r.source.isString(members.value) {
				texts++
			}
		}
		if count > 0 && texts == count {
			return true
		}
		if length > 0 && count != length {
			return false // a triangle
		}
		length = count
	}
	return length > len(r.starts)
}

// gathered is a table whose cells lie scattered in the source.
type gathered struct {
	source  source
	header  []string
	cells   [][]string // by column
	offsets [][]int    // of each cell
}

func (g *gathered) add(column int, cell string, offset int) {
	g.cells[column] = append(g.cells[column], cell)
	g.offsets[column] = append(g.offsets[column], offset)
}

func (r *rows) gather(header []string) *gathered {
	return &gathered{source: r.source, header: header, cells: make([][]string, len(header)), offsets: make([][]int, len(header))}
}

func (r *rows) neighbours() *gathered {
	g := r.gather([]string{"from", "to", "weight"})
	for i, start := range r.starts {
		// A loop keeps an item that has no neighbours.
		for column, cell := range []string{r.names[i], r.names[i], "0"} {
			g.add(column, cell, start)
		}
		for members := r.source.open(start, 2); members.next(); {
			for column, cell := range []string{r.names[i], members.key, r.source.weightOf(members.value)} {
				g.add(column, cell, members.value)
			}
		}
	}
	return g
}

func (r *rows) transposed() *gathered {
	if r.column == nil {
		g := r.gather(r.names)
		for column, start := range r.starts {
			for members := r.source.open(start, 2); members.next(); {
				g.add(column, members.cell(), members.value)
			}
		}
		return g
	}
	g := r.gather(append([]string{""}, r.names...))
	g.cells[0] = r.header
	for i, start := range r.starts {
		cells, offsets := make([]string, len(r.header)), make([]int, len(r.header))
		members := r.source.open(start, 2)
		for position := 0; members.next(); position++ {
			row, _ := r.columnOf(members.key, position)
			cells[row], offsets[row] = members.cell(), members.value
		}
		g.cells[i+1], g.offsets[i+1] = cells, offsets
	}
	return g
}

func (g *gathered) Len() int {
	longest := 0
	for _, column := range g.cells {
		longest = max(longest, len(column))
	}
	return longest + 1
}

func (g *gathered) Cells(row int, buffer []string) []string {
	cells := buffer[:0]
	if row == 0 {
		return append(cells, g.header...)
	}
	for _, column := range g.cells {
		if row <= len(column) {
			cells = append(cells, column[row-1])
		} else {
			cells = append(cells, "")
		}
	}
	return cells
}

func (g *gathered) Place(row, column int) textio.Place {
	for _, offsets := range g.offsets[min(max(column, 0), len(g.offsets)):] {
		if len(offsets) > 0 {
			return g.source.place(offsets[min(max(row, 1), len(offsets))-1])
		}
	}
	return textio.Place{Line: 1}
}

func (g *gathered) table() *table.Table {
	return &table.Table{Rows: g, DecimalMark: '.', Structured: true, Headed: true}
}
