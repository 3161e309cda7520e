package main

import (
	_ "embed"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"

	"github.com/maxtsp/maxtsp/internal/testkit/reference"
)

// The known figures, which docs/performance.md explains.
var (
	//go:embed data/optima.tsv
	optimaTable string
	//go:embed data/reference.tsv
	referenceTable string
)

// subject is an instance, its goal, and what is known of it. It is plain data, so
// that a child process can load it. Figures that are unknown are NaN.
type subject struct {
	reference.Optimum
	Source   source
	Features int  // of a generated table
	Open     bool // the goal is a path
	// The weights of the heaviest cycle cover and matching, and LKH's tour and time.
	Cover, Matching, LKH, LKHSeconds float64
}

// source is the way in which a subject is made.
type source int

const (
	publicFile source = iota // read plainly from Path, with no help from the command's readers
	edgeFile                 // read from Path as the command would
	generator                // made by the generator that Name gives
)

func newSubject(from source, name string, items int) subject {
	unknown := math.NaN()
	return subject{
		Optimum: reference.Optimum{Name: name, Items: items, Best: unknown, ConcordeSeconds: unknown, Missing: unknown},
		Source:  from, Cover: unknown, Matching: unknown, LKH: unknown, LKHSeconds: unknown,
	}
}

// heaviest is a generated subject of n items, or fewer in a quick run.
func (b *bench) heaviest(name string, n int) subject { return newSubject(generator, name, b.size(n)) }

// lightest is like heaviest, for the other goal.
func (b *bench) lightest(name string, n int) subject {
	s := b.heaviest(name, n)
	s.Minimised = true
	return s
}

// featureTable is like lightest, for a generator that takes a number of features.
func (b *bench) featureTable(name string, n, features int) subject {
	s := b.lightest(name, n)
	s.Features = features
	return s
}

// findFiles returns the instances with known figures that the data folder has.
func (b *bench) findFiles() ([]subject, error) {
	if b.data == "" {
		return nil, nil
	}
	if _, err := os.Stat(b.data); err != nil {
		return nil, err
	}
	known, err := knownSubjects(b.data)
	if err != nil {
		return nil, err
	}
	const mostIfQuick = 60
	found := slices.DeleteFunc(slices.Clone(known), func(s subject) bool {
		_, err := os.Stat(s.Path)
		return err != nil || b.quick && s.Items > mostIfQuick
	})
	fmt.Printf("Using %d of the %d known instances, from %s.\n", len(found), len(known), b.data)
	return found, nil
}

// knownSubjects joins the two tables of figures.
func knownSubjects(folder string) ([]subject, error) {
	rows, err := reference.ParseRows(referenceTable)
	if err != nil {
		return nil, err
	}
	optima, err := reference.ParseOptima(optimaTable, folder)
	if err != nil {
		return nil, err
	}
	var known []subject
	for _, row := range rows {
		s := newSubject(publicFile, row.Name, int(row.Size))
		s.Path, s.Best, s.Proved = reference.Path(folder, row.Name), row.Optimum, !math.IsNaN(row.Optimum)
		s.Cover, s.Matching, s.LKH, s.LKHSeconds = row.Cover, row.Matching, row.LKH, row.LKHSeconds
		known = append(known, s)
	}
	for _, o := range optima {
		at := slices.IndexFunc(known, func(s subject) bool { return s.String() == o.String() })
		if at < 0 {
			at = len(known)
			known = append(known, newSubject(publicFile, o.Name, o.Items))
		}
		known[at].Optimum = o
	}
	airports := newSubject(edgeFile, "usairports", 754)
	airports.Path, airports.Directed = filepath.Join(folder, "real", "usairports.edges.csv.gz"), true
	return append(known, airports), nil
}

// withFiles returns some subjects, and after them the files that pass a test.
func (b *bench) withFiles(wanted func(subject) bool, subjects ...subject) []subject {
	for _, s := range b.files {
		if wanted(s) {
			subjects = append(subjects, s)
		}
	}
	return subjects
}

// named is a test for the undirected files with the given names and goals, such as "p654-min".
func named(names ...string) func(subject) bool {
	return func(s subject) bool { return slices.Contains(names, s.String()) }
}

func (s subject) isFile() bool     { return s.Path != "" }
func (s subject) isTable() bool    { return s.Metric != "" }
func (s subject) isShortest() bool { return s.Minimised && !s.Directed && !s.isTable() }
func (s subject) isLongest() bool  { return !s.Minimised && !s.Directed }

// shortfall is the percentage by which a weight is worse than the best known. It is
// 0 within the precision of that figure.
func (s subject) shortfall(weight float64) float64 {
	// The optima of the tables were found on rounded distances, and others have 12 digits.
	precision := 1e-11
	if s.isTable() {
		precision = 1e-6
	}
	excess := (weight - s.Best) / math.Abs(s.Best)
	switch {
	case math.Abs(excess) <= precision:
		return 0
	case s.Minimised:
		return 100 * excess
	}
	return -100 * excess
}

// row begins a table's row with the subject's name and size.
func (s subject) row(cells ...string) []string {
	size := fmt.Sprint(s.Items)
	if s.Features > 0 {
		size += fmt.Sprint(" × ", s.Features)
	}
	return append([]string{s.Name, size}, cells...)
}

func (s subject) goal() string {
	if s.Minimised {
		return "min"
	}
	return "max"
}
