// Package reference reads instances with known values, for tests and benchmarks.
//
// They are not part of the repository. Their folder holds reference.tsv, and
// each instance as tsplib/NAME.tsp or generated/NAME.tsp.gz. It also holds
// optima.tsv, which names a file, the command's flags and the best tour.
//
// The package also has the plain definitions of the metrics, which share no
// code with the solver and so can test it.
package reference

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/maxtsp/maxtsp/internal/files/tsplib"
)

// Row is the known values of an instance. Those that are unknown are NaN.
type Row struct {
	Name                                            string
	Size, Cover, Matching, Optimum, LKH, LKHSeconds float64
}

// Rows reads the table in a folder.
func Rows(folder string) ([]Row, error) {
	table, err := os.ReadFile(filepath.Join(folder, "reference.tsv"))
	if err != nil {
		return nil, err
	}
	return ParseRows(string(table))
}

// ParseRows reads the text of reference.tsv.
func ParseRows(table string) ([]Row, error) {
	records, err := parseRecords(table, '\t', 7)
	if err != nil {
		return nil, err
	}
	var rows []Row
	for _, record := range records {
		row := Row{Name: record[0]}
		for i, value := range []*float64{&row.Size, &row.Cover, &row.Matching, &row.Optimum, &row.LKH, &row.LKHSeconds} {
			*value, err = parseNumber(record[i+1])
			if err != nil {
				return nil, fmt.Errorf("%s: %w", row.Name, err)
			}
		}
		rows = append(rows, row)
	}
	return rows, nil
}

// Path returns the file of a row's instance.
func Path(folder, name string) string {
	generated := filepath.Join(folder, "generated", name+".tsp.gz")
	if _, err := os.Stat(generated); err == nil {
		return generated
	}
	return filepath.Join(folder, "tsplib", name+".tsp")
}

// Read reads the instance of a name.
func Read(folder, name string) (*tsplib.Problem, error) { return tsplib.ReadFile(Path(folder, name)) }
