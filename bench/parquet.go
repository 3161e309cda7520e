package main

import (
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"time"

	"github.com/maxtsp/maxtsp/internal/files/input"
)

const pyarrowDriver = "bench/drivers/parquet.py"

// parquetLoading is the time and the memory that it takes to load vectors, beside pyarrow.
func (b *bench) parquetLoading(r *report) {
	if exec.Command("python3", "-c", "import numpy, pyarrow").Run() != nil {
		r.say("This needs a `python3` that has pyarrow, which writes the files.")
		return
	}
	source := filepath.Join(b.large, "words.npy")
	if b.large == "" {
		source = filepath.Join(b.scratch, "vectors.npy")
		r.try("vectors", func() error { return writeEmbeddings(source, b.size(allWords)) })
	}
	r.table("vectors", "seconds", "pyarrow's seconds", "peak MB", "float32 MB")
	var tenth loading
	for _, rows := range []int{b.size(allWords) / 10, b.size(allWords)} {
		name := strconv.Itoa(rows)
		r.try(name, func() error {
			path := filepath.Join(b.scratch, "vectors.parquet")
			if output, err := exec.Command("python3", pyarrowDriver, "write", source, name, path).CombinedOutput(); err != nil {
				return fmt.Errorf("%w: %s", err, output)
			}
			ours, oursErr := timeLoading(path)
			theirs, err := timePyarrow(path)
			if err = errors.Join(oursErr, err); err != nil {
				return err
			}
			megabytes := float64(rows) * wordColumns * 4 / 1e6
			r.row(name, cell("%.2f", ours.seconds), cell("%.2f", theirs), cell("%.0f", ours.megabytes), cell("%.0f", megabytes))
			if rows < b.size(allWords) {
				tenth = ours
				return nil
			}
			r.atMost("time, in pyarrow's", 3, name, ours.seconds/theirs)
			r.atMost("peak memory, in the float32 size", 1.5, name, ours.megabytes/megabytes)
			// A fifth is allowed for the noise in the shorter time.
			r.atMost("time, in that for a tenth of the rows", 12, name, ours.seconds/tenth.seconds)
			return nil
		})
	}
}

type loading struct{ seconds, megabytes float64 }

// loadTrials is how many processes load a file. The least of their times counts.
const loadTrials = 3

// timeLoading also returns the greatest peak.
func timeLoading(path string) (loading, error) {
	self, err := os.Executable()
	all := loading{seconds: math.Inf(1)}
	for trial := 0; trial < loadTrials && err == nil; trial++ {
		var run loading
		err = scanOutput(exec.Command(self, "-load", path), &run.seconds, &run.megabytes)
		all = loading{min(all.seconds, run.seconds), max(all.megabytes, run.megabytes)}
	}
	return all, err
}

func timePyarrow(path string) (float64, error) {
	seconds := make([]float64, loadTrials)
	for trial := range seconds {
		if err := scanOutput(exec.Command("python3", pyarrowDriver, "read", path), &seconds[trial]); err != nil {
			return 0, err
		}
	}
	return slices.Min(seconds), nil
}

// serveLoading is the child process: it reads a table of features, and prints its seconds and its peak.
func serveLoading(path string) error {
	began := time.Now()
	if _, err := readAsCommand(path, input.Options{Metric: input.Cosine}); err != nil {
		return err
	}
	fmt.Println(time.Since(began).Seconds(), peakMegabytes())
	return nil
}
