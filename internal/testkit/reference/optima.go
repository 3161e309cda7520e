package reference

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Optimum is a file, the command's flags, and the best closed tour for them.
type Optimum struct {
	Name            string // the file's name with no folder or extension
	File            string // as optima.tsv gives it
	Path            string // File, with the folder before it
	Flags           []string
	Items           int
	Best            float64
	Proved          bool    // whether Best is the optimum
	ConcordeSeconds float64 // NaN if unknown

	Minimised, Directed bool
	Metric              string  // for a feature table, and otherwise empty
	Missing             float64 // the distance of a pair that has none, or NaN
}

// Optima reads optima.tsv in a folder.
func Optima(folder string) ([]Optimum, error) {
	table, err := os.ReadFile(filepath.Join(folder, "optima.tsv"))
	if err != nil {
		return nil, err
	}
	return ParseOptima(string(table), folder)
}

// ParseOptima reads the text of optima.tsv, for the files in a folder.
func ParseOptima(table, folder string) ([]Optimum, error) {
	records, err := parseRecords(table, '\t', 6)
	if err != nil {
		return nil, err
	}
	optima := make([]Optimum, len(records))
	for i, record := range records {
		optima[i], err = parseOptimum(folder, record)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", record[0], err)
		}
	}
	return optima, nil
}

func parseOptimum(folder string, record []string) (Optimum, error) {
	file, flags := record[0], strings.Fields(record[1])
	numbers, err := parseNumbers([]string{record[2], record[3], record[5]})
	if err != nil {
		return Optimum{}, err
	}
	name, _, _ := strings.Cut(filepath.Base(file), ".")
	o := Optimum{
		Name: name, File: file, Path: filepath.Join(folder, file), Flags: flags,
		Items: int(numbers[0]), Best: numbers[1], Proved: record[4] == "yes", ConcordeSeconds: numbers[2],
		Metric: flagValue(flags, "-metric"), Missing: math.NaN(),
	}
	o.Minimised = o.Metric != "" || slices.Contains(flags, "-min")
	o.Directed = strings.HasSuffix(file, ".atsp") || slices.Contains(flags, "-directed")
	if missing := flagValue(flags, "-missing"); missing != "" {
		o.Missing, err = parseNumber(missing)
	}
	return o, err
}

// flagValue returns the word after a flag, or nothing.
func flagValue(flags []string, name string) string {
	if at := slices.Index(flags, name); at >= 0 && at+1 < len(flags) {
		return flags[at+1]
	}
	return ""
}

// String names the row, and tells the two senses of one file apart.
func (o Optimum) String() string {
	if o.Minimised {
		return o.Name + "-min"
	}
	return o.Name + "-max"
}
