// Package input reads a problem from a file in any supported format. It works
// out the format from the content, and where a file can be read in two ways it
// either says which it chose, in a note, or refuses.
//
// Delimited text and JSON both become a table. A frame then separates the
// table's header and body from titles and totals, and the body is read as a
// matrix, an edge list or points.
package input

import (
	"fmt"
	"strconv"

	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// Dataset is a problem as its file gave it. Exactly one of Matrix, Edges and
// Points is set.
type Dataset struct {
	// Description says in a few words how the file was understood.
	Description string
	// Labels name the items: as the file does, or else by number from 1.
	Labels []string

	// Matrix is square, but not checked for symmetry.
	Matrix [][]float64

	Edges  []Edge
	Absent float64 // the weight of a pair that Edges lacks

	Points   [][]float64
	Metric   Metric
	Distance func(i, j int) float64 // between two Points; safe for concurrent use

	// Positions say where to draw each item, or are nil.
	Positions [][2]float64
	// Required are the edges that every tour must have.
	Required [][2]int
	// Notes tell of guesses that the user should check.
	Notes []string

	// locate finds the weight from i to j in the file. It is nil for points.
	locate func(i, j int) textio.Place
}

// Edge joins two items, counted from 0.
type Edge struct {
	From, To int
	Weight   float64
}

// Metric names a Distance that the solver can compute faster by itself.
type Metric int

// The metrics.
const (
	OtherMetric Metric = iota
	Euclidean
	RoundedEuclidean
	CeilEuclidean
)

// Fault returns an error that places the weight between i and j in the file,
// and ends with the complaint.
func (d *Dataset) Fault(i, j int, complaint string) error {
	var place textio.Place
	if d.locate != nil {
		place = d.locate(i, j)
	}
	return place.Errorf("the weight between %s %s", d.pair(i, j), complaint)
}

// Asymmetry returns the error for a pair that has two different weights.
func (d *Dataset) Asymmetry(i, j int) error {
	if d.Matrix == nil {
		return d.Fault(i, j, "is given twice, with different values: keep one of them")
	}
	return d.Fault(i, j, fmt.Sprintf("is %s, but %s the other way round (%s): the matrix must be symmetric, so correct one of them or average the two",
		textio.FormatNumber(d.Matrix[i][j]), textio.FormatNumber(d.Matrix[j][i]), d.locate(j, i)))
}

func (d *Dataset) pair(i, j int) string {
	return textio.Quote(d.Labels[i]) + " and " + textio.Quote(d.Labels[j])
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
