// Package input reads a problem from a file in any supported format. It works
// out the format from the content, and where a file can be read in two ways it
// either says which it chose, in a note, or refuses.
//
// Reading has four steps:
//
//  1. read.go finds the syntax. Nearly every syntax gives a table of cells.
//  2. trim.go sets titles, remarks and totals aside, which leaves a sheet.
//  3. layouts.go tries the sheet against an ordered table of layouts. The first
//     that fits reads it as a frame around a matrix, or as a list of edges or
//     points. Under a metric there is nothing to choose, and features.go reads it.
//  4. finish.go reconciles the two directions of each pair, and adds the notes
//     that hold for any syntax.
//
// Four types carry a table through these steps, each embedding the table or the sheet:
//
//   - table.Table: rows of cells, as the syntax gave them.
//   - sheet: a table whose body is known, and perhaps its header.
//   - frame: a sheet seen as a matrix, with the places of its names and weights.
//   - list: a sheet with an edge or an item in each row, and the kind of each column.
//
// Steps 2 and 3 judge mostly by a sample of the rows, so reading costs about one
// pass over the cells.
package input

import (
	"fmt"
	"strconv"

	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// Dataset is a problem as its file gave it. Exactly one of Matrix, Edges,
// Points and Points32 is not nil.
type Dataset struct {
	// Description says in a few words how the file was understood.
	Description string
	// Labels name the items: as the file does, or else by number from 1.
	Labels []string
	// Directed says that Matrix[i][j] and an edge lead from one item to the
	// other only. Otherwise the solver has yet to check that the two ways agree.
	Directed bool

	Matrix [][]float64

	Edges  []Edge
	Absent float64 // the weight of a pair that Edges lacks

	// Points has a row for each item, in which NaN is a missing value. Points32
	// stands in for it if the file has single precision.
	Points   [][]float64
	Points32 [][]float32
	// Columns name the features, if the rows were read under Options.Metric.
	Columns []string
	// Metric weighs a pair of points. If it is empty, Distance does, which is
	// safe for concurrent use.
	Metric   Metric
	Distance func(i, j int) float64

	// Positions say where to draw each item, or are nil.
	Positions [][2]float64
	// Required are the edges that every tour must have.
	Required [][2]int
	// Notes tell of guesses that the user should check.
	Notes []string

	// locate finds the weight from i to j in the file. It may be nil.
	locate func(i, j int) textio.Place
	// source is the table that the items came from, or nil.
	source *source
}

// Edge joins two items, counted from 0.
type Edge struct {
	From, To int
	Weight   float64
}

func (d *Dataset) note(format string, args ...any) {
	d.Notes = append(d.Notes, fmt.Sprintf(format, args...))
}

func (d *Dataset) place(i, j int) textio.Place {
	if d.locate == nil {
		return textio.Place{}
	}
	return d.locate(i, j)
}

// Fault returns an error that places the weight between i and j in the file,
// and ends with the complaint.
func (d *Dataset) Fault(i, j int, complaint string) error {
	return d.place(i, j).Errorf("%s %s", d.nameWeight(i, j), complaint)
}

// Asymmetry returns the error for a pair that has two different weights.
func (d *Dataset) Asymmetry(i, j int) error {
	const advice = "add -directed if the direction matters, or -symmetrize mean, min or max if it does not"
	if d.Matrix == nil && d.repeatsArc(i, j) {
		return d.Fault(i, j, "is given twice, with different values: keep one of them")
	}
	if d.Matrix == nil {
		return d.Fault(i, j, "is given twice, with a different value each way: "+advice)
	}
	mirror := ""
	if place := d.place(j, i); place.Line > 0 {
		mirror = " (" + place.String() + ")"
	}
	return d.Fault(i, j, fmt.Sprintf("is %s, but %s the other way round%s: %s; if the columns are features, use -metric",
		textio.FormatNumber(d.Matrix[i][j]), textio.FormatNumber(d.Matrix[j][i]), mirror, advice))
}

// repeatsArc reports whether the edges between i and j disagree in one direction.
func (d *Dataset) repeatsArc(i, j int) bool {
	weightFrom := map[int]float64{}
	for _, edge := range d.Edges {
		if !edge.joins(i, j) {
			continue
		}
		if weight, seen := weightFrom[edge.From]; seen && weight != edge.Weight {
			return true
		}
		weightFrom[edge.From] = edge.Weight
	}
	return false
}

func (e Edge) joins(i, j int) bool {
	return e.From == i && e.To == j || e.From == j && e.To == i
}

func (d *Dataset) nameWeight(i, j int) string {
	from, to := textio.Quote(d.Labels[i]), textio.Quote(d.Labels[j])
	if d.Directed {
		return "the weight from " + from + " to " + to
	}
	return "the weight between " + from + " and " + to
}

// Find returns the item with the label. If none has it exactly, letter case
// and spacing may differ.
func (d *Dataset) Find(label string) (int, error) {
	for _, key := range []func(string) string{exactKey, foldedKey} {
		found, want := -1, key(label)
		for item, candidate := range d.Labels {
			if key(candidate) != want {
				continue
			}
			if found >= 0 {
				return 0, fmt.Errorf("items %d and %d are both named %s: rename one of them", found+1, item+1, textio.Quote(label))
			}
			found = item
		}
		if found >= 0 {
			return found, nil
		}
	}
	return 0, fmt.Errorf("no item is named %s: the names run from %s to %s",
		textio.Quote(label), textio.Quote(d.Labels[0]), textio.Quote(d.Labels[len(d.Labels)-1]))
}

// numberBlanks gives each item that has no label its number.
func numberBlanks(labels []string) []string {
	for i, label := range labels {
		if label == "" {
			labels[i] = strconv.Itoa(i + 1)
		}
	}
	return labels
}
