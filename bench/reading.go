package main

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
)

// reading is the speed of the command's readers.
func (b *bench) reading(r *report) {
	r.table("format", "MB/s")
	r.try("text", func() error { return b.readText(r) })
	r.try("npy", func() error { return b.readNumPy(r) })
}

// readText runs the readers' own benchmarks, on one core.
func (b *bench) readText(r *report) error {
	pattern := "^BenchmarkRead$"
	if b.quick {
		pattern += "/points"
	}
	test := exec.Command("go", "test", "./internal/files/load", "-run", "^$", "-bench", pattern, "-cpu", "1", "-benchtime", "3x")
	output, err := test.CombinedOutput()
	matches := regexp.MustCompile(`BenchmarkRead/(\S+).*\s([\d.]+) MB/s`).FindAllStringSubmatch(string(output), -1)
	if err != nil || matches == nil {
		return fmt.Errorf("go test printed: %s", output)
	}
	for _, match := range matches {
		speed, err := strconv.ParseFloat(match[2], 64)
		if err != nil {
			return err
		}
		r.row(match[1], cell("%.0f", speed))
		r.require("text is read at 100 MB/s or more", fmt.Sprintf("%s %.0f", match[1], speed), speed >= 100)
	}
	return nil
}

func (b *bench) readNumPy(r *report) error {
	path, rows := filepath.Join(b.scratch, "embeddings.npy"), b.size(100_000)
	if err := writeEmbeddings(path, rows); err != nil {
		return err
	}
	run, err := timeLoading(path)
	if err != nil {
		return err
	}
	speed := float64(rows) * wordColumns * 4 / 1e6 / run.seconds
	r.row("npy", cell("%.0f", speed))
	// A solid-state disk on a SATA port gives about this much.
	r.require("a .npy is read at a disk's 500 MB/s or more", cell("%.0f", speed), speed >= 500)
	return nil
}
