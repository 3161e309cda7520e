package printed

import (
	"slices"
	"strconv"

	"github.com/maxtsp/maxtsp/internal/files/table"
	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// Unwrap returns the table with each of its rows in one piece, if it is PHYLIP
// or was printed in blocks of columns. Otherwise it returns the table as it is.
func Unwrap(t *table.Table) *table.Table {
	if t.Len() < 3 {
		return t
	}
	unwrapped := *t
	if rows := phylip(t); rows != nil {
		unwrapped.Rows, unwrapped.Named, unwrapped.Structured = rows, true, true
	} else if rows := blocks(t); rows != nil {
		unwrapped.Rows = rows
	}
	return &unwrapped
}

// piece is the cells from..to of a row.
type piece struct{ row, from, to int }

// joined are rows that each lie in several pieces.
type joined struct {
	source table.Rows
	rows   [][]piece
}

func (j *joined) Len() int { return len(j.rows) }

func (j *joined) Cells(row int, buffer []string) []string {
	cells := buffer[:0]
	var part []string
	for _, p := range j.rows[row] {
		part = j.source.Cells(p.row, part)
		cells = append(cells, part[p.from:p.to]...)
	}
	return cells
}

func (j *joined) Place(row, column int) textio.Place {
	for _, p := range j.rows[row] {
		if column >= 0 && column < p.to-p.from {
			return j.source.Place(p.row, p.from+column)
		}
		column -= p.to - p.from
	}
	return j.source.Place(j.rows[row][0].row, -1)
}

func width(t *table.Table, row int) int { return len(table.TrimEnd(t.Cells(row, nil))) }

// phylip recognises a count of items and then, for each, a name and its row of
// a square or of a triangle, which may run over several lines.
func phylip(t *table.Table) *joined {
	n, err := strconv.Atoi(t.Cell(0, 0))
	if err != nil || n < 2 || n >= min(t.Len(), table.MaxColumns) || width(t, 0) != 1 {
		return nil
	}
	for _, weightsIn := range []func(row int) int{
		func(int) int { return n },
		func(row int) int { return row },
		func(row int) int { return row + 1 },
		func(row int) int { return n - 1 - row },
		func(row int) int { return n - row },
	} {
		if rows := gather(t, n, weightsIn); rows != nil && !isBareTriangle(t, rows) {
			return rows
		}
	}
	return nil
}

// gather returns nil unless every row ends at the end of a line, and the last
// at the end of the table.
func gather(t *table.Table, n int, weightsIn func(row int) int) *joined {
	j, line := &joined{source: t.Rows}, 1
	for row := range n {
		var pieces []piece
		lacking := 1 + weightsIn(row)
		for ; lacking > 0 && line < t.Len(); line++ {
			cells := width(t, line)
			pieces = append(pieces, piece{line, 0, cells})
			lacking -= cells
		}
		if lacking != 0 {
			return nil
		}
		j.rows = append(j.rows, pieces)
	}
	if line < t.Len() {
		return nil
	}
	return j
}

// isBareTriangle tells rows with no names, which start or end with a constant
// diagonal, from rows that have numbers for names.
func isBareTriangle(t *table.Table, j *joined) bool {
	first, last := j.Cells(0, nil), j.Cells(j.Len()-1, nil)
	return t.Kind(first[0]) == table.Number && (first[0] == last[0] || len(first) == 1 && first[0] == last[len(last)-1])
}

// blocks recognises a table that R or pandas printed some columns at a time,
// each block with its own header and the names of all the rows.
func blocks(t *table.Table) *joined {
	height := blockHeight(t)
	if height == 0 {
		return nil
	}
	j := &joined{source: t.Rows, rows: make([][]piece, height)}
	for row := range t.Len() {
		cells, line := t.Cells(row, nil), row%height
		p := piece{row, 0, len(cells)}
		switch repeatsName := cells[0] == t.Cell(line, 0); {
		case row >= height && repeatsName == (line == 0):
			return nil
		case row >= height && line > 0:
			p.from = 1
		case line == 0 && cells[p.to-1] == `\`: // pandas' sign that more follows
			p.to--
		}
		j.rows[line] = append(j.rows[line], p)
	}
	if slices.ContainsFunc(j.rows[0], func(header piece) bool { return header.to+1 != width(t, header.row+height-1) }) {
		return nil
	}
	return j
}

// blockHeight counts the rows up to where the first name comes again, or
// returns 0.
func blockHeight(t *table.Table) int {
	// No more is searched, since nobody prints more.
	const tallest = 5000
	if !t.Spaced {
		return 0
	}
	name := t.Cell(1, 0)
	for height := 2; height <= min(t.Len()/2, tallest); height++ {
		if t.Len()%height == 0 && t.Cell(height+1, 0) == name {
			return height
		}
	}
	return 0
}
