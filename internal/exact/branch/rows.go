package branch

import (
	"math"

	"github.com/maxtsp/maxtsp/internal/adjacency"
	"github.com/maxtsp/maxtsp/internal/exact/cuts"
	"github.com/maxtsp/maxtsp/internal/exact/lp"
	"github.com/maxtsp/maxtsp/internal/slab"
)

// By the degree equations, the edges that cross a set S number 2|S| less twice
// those inside it. So each set of a cut can be written either way, and the LP
// gets whichever has fewer nonzeros.

// An arc is an edge as seen from one end, with its index in some list.
type arc struct {
	to    cuts.Position
	index int32
}

func graphOf(n int, columns []column) adjacency.Lists[arc] {
	b := adjacency.NewBuilder[arc](n)
	for _, c := range columns {
		b.Count(int(c.u))
		b.Count(int(c.v))
	}
	b.Allocate()
	for j, c := range columns {
		b.Put(int(c.u), arc{c.v, int32(j)})
		b.Put(int(c.v), arc{c.u, int32(j)})
	}
	return b.Lists()
}

// A rowWriter is the working memory for the coefficients of one row.
type rowWriter struct {
	member []bool // by position
	// crossing and inside are the edges of the set that was last split.
	crossing, inside []int32
	coefficient      []int32 // by edge
	touched          []int32
	arcs             int64 // looked at so far

	entries slab.Slab[lp.Entry] // which last until the next rows or columns are written
	forms   slab.Slab[bool]
}

func newRowWriter(n int) rowWriter {
	lists := slab.New[int32](6 * n)
	return rowWriter{member: make([]bool, n), crossing: lists.Room(2 * n), inside: lists.Room(2 * n), touched: lists.Room(2 * n)}
}

// fit makes room for a graph of the given number of edges.
func (w *rowWriter) fit(edges int) {
	if len(w.coefficient) < edges {
		w.coefficient = make([]int32, 2*edges)
	}
}

// split finds the edges of a graph that cross a set, and those inside it.
func (w *rowWriter) split(g *adjacency.Lists[arc], set cuts.Set) {
	w.crossing, w.inside = w.crossing[:0], w.inside[:0]
	for v := range set.All() {
		w.member[v] = true
	}
	for v := range set.All() {
		arcs := g.Of(int(v))
		for _, a := range arcs {
			if !w.member[a.to] {
				w.crossing = append(w.crossing, a.index)
			} else if v < a.to {
				w.inside = append(w.inside, a.index)
			}
		}
		w.arcs += int64(1 + len(arcs))
	}
	for _, interval := range set {
		clear(w.member[interval.From:interval.To])
	}
}

// put adds the set that was last split to the row, in one of its two forms.
func (w *rowWriter) put(crossing bool) {
	edges, coefficient := w.inside, int32(-2)
	if crossing {
		edges, coefficient = w.crossing, 1
	}
	for _, j := range edges {
		w.coefficient[j] += coefficient
	}
	w.touched = append(w.touched, edges...)
}

// flush shows each nonzero of the row, and begins the next.
func (w *rowWriter) flush(see func(edge int32, coefficient float64)) {
	for _, j := range w.touched {
		if w.coefficient[j] != 0 {
			see(j, float64(w.coefficient[j]))
			w.coefficient[j] = 0
		}
	}
	w.touched = w.touched[:0]
}

// countActive counts the edges of a list that are in the LP.
func (r *relaxation) countActive(edges []int32) (count int) {
	for _, j := range edges {
		if int(j) >= r.settled {
			count++
		}
	}
	return count
}

// writeRows chooses the forms of the rows, and returns them as the LP takes them.
func (r *relaxation) writeRows(rows []row) []lp.Row {
	graph := graphOf(r.n, r.columns)
	r.writer.fit(len(r.columns))
	r.writer.entries.Reset()
	written := make([]lp.Row, len(rows))
	for i := range rows {
		written[i] = r.writeRow(&graph, &rows[i])
	}
	r.countArcs()
	return written
}

func (r *relaxation) writeRow(graph *adjacency.Lists[arc], row *row) lp.Row {
	w := &r.writer
	side := float64(row.RHS)
	row.crossing = w.forms.Take(len(row.Sets))
	for k, set := range row.Sets {
		w.split(graph, set)
		row.crossing[k] = r.countActive(w.crossing) < r.countActive(w.inside)
		w.put(row.crossing[k])
		if !row.crossing[k] {
			side -= float64(2 * set.Len())
		}
	}
	entries := w.entries.Room(len(w.touched))
	w.flush(func(j int32, coefficient float64) {
		if int(j) >= r.settled {
			entries = append(entries, lp.Entry{Index: j - int32(r.settled), Value: float32(coefficient)})
		} else if r.columns[j].fixing == taken {
			side -= coefficient
		}
	})
	switch {
	case row.origin != 0:
		return lp.Row{Lower: side, Upper: side, Entries: entries}
	case row.role == reversed:
		return lp.Row{Lower: math.Inf(-1), Upper: side, Entries: entries}
	}
	return lp.Row{Lower: side, Upper: math.Inf(1), Entries: entries}
}

// writeColumns returns new columns as the LP takes them.
func (r *relaxation) writeColumns(columns []column) []lp.Column {
	written := r.degreeColumns(columns)
	graph := graphOf(r.n, columns)
	w := &r.writer
	w.fit(len(columns))
	w.entries.Reset()
	for i, row := range r.rows {
		for k, set := range row.Sets {
			w.split(&graph, set)
			w.put(row.crossing[k])
		}
		w.flush(func(j int32, coefficient float64) {
			written[j].Entries = w.entries.Append(written[j].Entries, lp.Entry{Index: int32(r.n + i), Value: float32(coefficient)})
		})
	}
	r.countArcs()
	return written
}

func (r *relaxation) countArcs() {
	r.ownWork += visitWork * r.writer.arcs
	r.writer.arcs = 0
}
