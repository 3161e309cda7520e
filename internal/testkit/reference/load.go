package reference

import (
	"fmt"
	"math"
	"strings"

	"github.com/maxtsp/maxtsp/internal/files/tsplib"
)

// Instance is the file of an Optimum, read.
type Instance struct {
	Size int
	// Weight is the weight from i to j, for i ≠ j. It is never negated.
	Weight func(i, j int) float64
	// Features are the rows of a feature table, with NaN for what is missing.
	// They are nil for other files.
	Features [][]float64
	// TSPLIB is the problem of such a file, with its points if it has any. It
	// is nil for other files.
	TSPLIB *tsplib.Problem
}

// Load reads the file, and computes no weights.
func (o Optimum) Load() (*Instance, error) {
	switch {
	case o.Metric != "":
		return o.loadFeatures()
	case o.Directed && !strings.HasSuffix(o.File, ".atsp"):
		return o.loadArcs()
	}
	problem, err := tsplib.ReadFile(o.Path)
	if err != nil {
		return nil, err
	}
	return &Instance{Size: problem.Size, Weight: problem.Weight, TSPLIB: problem}, nil
}

// Matrix returns all the weights, with 0 on the diagonal, in 8n² bytes.
func (o Optimum) Matrix() ([][]float64, error) {
	instance, err := o.Load()
	if err != nil {
		return nil, err
	}
	matrix := make([][]float64, instance.Size)
	for i := range matrix {
		matrix[i] = make([]float64, instance.Size)
		for j := range i {
			matrix[i][j] = instance.Weight(i, j)
			matrix[j][i] = matrix[i][j]
			if o.Directed {
				matrix[j][i] = instance.Weight(j, i)
			}
		}
	}
	return matrix, nil
}

// loadFeatures reads a table with a heading, and a label before each row.
func (o Optimum) loadFeatures() (*Instance, error) {
	distance := Definition(o.Metric)
	if distance == nil {
		return nil, fmt.Errorf("%s: unknown metric %q", o.File, o.Metric)
	}
	records, err := readRecords(o.Path, ',', asInHeading)
	if err != nil {
		return nil, err
	}
	rows := make([][]float64, len(records))
	for i, record := range records {
		rows[i], err = parseNumbers(record[1:])
		if err != nil {
			return nil, fmt.Errorf("%s: %w", o.File, err)
		}
	}
	weight := func(i, j int) float64 {
		if d := distance(rows[i], rows[j]); !math.IsNaN(d) {
			return d
		}
		return o.Missing
	}
	return &Instance{Size: len(rows), Weight: weight, Features: rows}, nil
}

// loadArcs reads a directed edge list. Items are numbered as they first
// appear, and a pair that is not listed weighs 0.
func (o Optimum) loadArcs() (*Instance, error) {
	records, err := readRecords(o.Path, ',', 3)
	if err != nil {
		return nil, err
	}
	items, arcs := map[string]int{}, map[[2]int]float64{}
	for _, record := range records {
		for _, label := range record[:2] {
			if _, seen := items[label]; !seen {
				items[label] = len(items)
			}
		}
		weight, err := parseNumber(record[2])
		if err != nil {
			return nil, fmt.Errorf("%s: %w", o.File, err)
		}
		arcs[[2]int{items[record[0]], items[record[1]]}] = weight
	}
	return &Instance{Size: len(items), Weight: func(i, j int) float64 { return arcs[[2]int{i, j}] }}, nil
}
