package main

import (
	"bufio"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/maxtsp/maxtsp/internal/files/array"
	"github.com/maxtsp/maxtsp/internal/files/npy"
	"github.com/maxtsp/maxtsp/internal/testkit/family"
)

const (
	allWords, someWords, wordColumns = 342_918, 40_000, 300
	// shortestWords is the best known path through all words.
	shortestWords = 127_799
)

// vectorFile is a table of float32 rows in a .npy file.
type vectorFile struct {
	name, path string
	rows       int
	best       float64 // the shortest known path, or NaN
}

// vectorTrial is runs of the command on large tables. P is the time of one product of a
// table with its transpose.
type vectorTrial struct {
	*bench
	r           *report
	pairSeconds float64 // P for each entry of the product
}

// vectors orders word vectors, and a million rows that are made from them.
func (b *bench) vectors(r *report) {
	b.withVectors(r, func(t vectorTrial, some, all vectorFile) error {
		_, errSome := t.run(some, 4, 0.1)
		_, errTight := t.run(some, 15, 0.01, "-gap", "0.01%", "-time", "10m")
		usual, errAll := t.run(all, 0.14, math.NaN())
		timed, errTimed := t.run(all, math.NaN(), math.NaN(), "-time", fmt.Sprintf("%gs", b.limit(15)))
		if err := errors.Join(errSome, errTight, errAll, errTimed); err != nil {
			return err
		}
		r.atMost("default run, % above the best known", 1, all.name, all.excess(usual))
		r.atMost("-time 15s, % above the best known", 5, all.name, all.excess(timed))
		r.atMost("time over its limit", 1.1, all.name, timed.Seconds/b.limit(15))

		words, err := all.read()
		if err != nil {
			return err
		}
		million, err := b.blend("blends of "+all.name, words, b.size(1_000_000))
		if err != nil {
			return err
		}
		longer, err := t.run(million, math.NaN(), math.NaN())
		if err == nil {
			r.atMost("time for a million over that for the words", 4, million.name, longer.Seconds/usual.Seconds)
		}
		return err
	})
}

// vectorProof is a section of its own, since its pass over all pairs takes minutes.
func (b *bench) vectorProof(r *report) {
	b.withVectors(r, func(t vectorTrial, _, all vectorFile) error {
		_, err := t.run(all, 1, 0.5, "-gap", "0.5%")
		return err
	})
}

func (b *bench) withVectors(r *report, measure func(t vectorTrial, some, all vectorFile) error) {
	r.try("vectors", func() error {
		sample := b.featureTable("embeddings", 20_000, wordColumns)
		seconds, errProduct := b.productSeconds(sample)
		some, errSome := b.words("words-40000.npy", someWords, math.NaN())
		all, errAll := b.words("words.npy", allWords, shortestWords)
		if err := errors.Join(errProduct, errSome, errAll); err != nil {
			return err
		}
		r.table("table", "rows", "run", "length", "over the best known", "proven gap", "seconds", "in P", "peak MB")
		return measure(vectorTrial{b, r, seconds / float64(sample.Items) / float64(sample.Items)}, some, all)
	})
}

// words returns the real vectors if there is a folder of them, and otherwise generates as many.
func (b *bench) words(file string, rows int, best float64) (vectorFile, error) {
	if b.large != "" && !b.quick {
		return vectorFile{"words", filepath.Join(b.large, file), rows, best}, nil
	}
	const topics, fields = 5000, 50
	var values []float32
	for _, topic := range family.Cloud(topics, wordColumns, fields, 1, rand.New(rand.NewPCG(1, 1))) {
		for _, x := range topic {
			values = append(values, float32(x))
		}
	}
	return b.blend("generated", values, b.size(rows))
}

// blend writes a table of which each row is one of the given ones, with half of another added.
func (b *bench) blend(name string, values []float32, rows int) (vectorFile, error) {
	rng, blends := rand.New(rand.NewPCG(2, 2)), make([]float32, 0, rows*wordColumns)
	for range rows {
		first, second := rng.IntN(len(values)/wordColumns), rng.IntN(len(values)/wordColumns)
		for column, x := range rowOf(values, first) {
			blends = append(blends, x+rowOf(values, second)[column]/2)
		}
	}
	f := vectorFile{name, filepath.Join(b.scratch, fmt.Sprintf("%s %d.npy", name, rows)), rows, math.NaN()}
	return f, writeVectors(f.path, blends)
}

func writeVectors(path string, values []float32) error {
	header := npy.Header{Type: npy.Type{Kind: npy.Float, Size: 4}, Shape: []int{len(values) / wordColumns, wordColumns}}
	return writeValues(path, header.Encode(), values)
}

// writeEmbeddings saves so many generated rows as a .npy file.
func writeEmbeddings(path string, rows int) error {
	return writeVectors(path, slices.Concat(family.Embeddings(rows, wordColumns, rand.New(rand.NewPCG(1, 1)))...))
}

func rowOf(values []float32, row int) []float32 { return values[row*wordColumns:][:wordColumns] }

// run orders a table, checks the order, and adds a row. The limits on the time in P and
// on the gap in percent may be NaN.
func (t vectorTrial) run(f vectorFile, mostProducts, widestGap float64, flags ...string) (commandRun, error) {
	debug.FreeOSMemory()
	run, err := t.runCommand(append([]string{f.path, "-metric", "cosine", "-path"}, flags...)...)
	if err == nil {
		err = f.check(run)
	}
	if err != nil {
		return run, err
	}
	mode := "default"
	if flags != nil {
		mode = "`" + strings.Join(flags[:2], " ") + "`"
	}
	products := run.Seconds / (t.pairSeconds * float64(f.rows) * float64(f.rows))
	t.r.row(f.name, fmt.Sprint(f.rows), mode, cell("%.1f", run.Weight), cell("%.2f%%", f.excess(run)), percentCell(100*run.Gap),
		cell("%.1f", run.Seconds), cell("%.2g", products), cell("%.0f", run.peakBytes/1e6))

	name := fmt.Sprintf("%d rows, %s", f.rows, mode)
	if !math.IsNaN(mostProducts) {
		t.r.atMost("time in P", mostProducts, name, products)
	}
	if !math.IsNaN(widestGap) {
		t.r.atMost("proven gap, %", widestGap, name, 100*run.Gap)
	}
	t.r.atMost("peak memory over 2.5 tables and 200 MB", 1, name, run.peakBytes/(2.5*4*wordColumns*float64(f.rows)+200e6))
	return run, nil
}

// excess is in percent.
func (f vectorFile) excess(run commandRun) float64 { return 100 * (run.Weight/f.best - 1) }

func (f vectorFile) read() ([]float32, error) {
	file, err := os.Open(f.path)
	if err != nil {
		return nil, err
	}
	defer file.Close() //nolint:errcheck // nothing was written
	table, _, err := npy.ReadTable(bufio.NewReader(file), 0, func(int, int, int) error { return nil })
	if err != nil {
		return nil, err
	}
	values, isFloat32 := table.Values.(array.Slice[float32])
	if !isFloat32 || table.Rows != f.rows || table.Columns != wordColumns {
		return nil, fmt.Errorf("%s is not %d rows of %d float32", f.path, f.rows, wordColumns)
	}
	return values, nil
}

// check also makes sure that the bound allows the best known order.
func (f vectorFile) check(run commandRun) error {
	if bound := run.Weight * (1 - run.Gap); bound > f.best {
		return fmt.Errorf("the bound %v is false, since an order of %v is known", bound, f.best)
	}
	values, err := f.read()
	if err != nil {
		return err
	}
	return checkOrder(run.Tour, f.rows, run.Weight, func() (length float64) {
		for i := 1; i < f.rows; i++ {
			length += cosineDistance(rowOf(values, run.Tour[i-1]), rowOf(values, run.Tour[i]))
		}
		return length
	})
}
