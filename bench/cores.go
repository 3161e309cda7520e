package main

import (
	"fmt"
	"os/exec"
	"path/filepath"
)

// kernelsAndCores shows what the assembly kernels and the other cores gain.
func (b *bench) kernelsAndCores(r *report) {
	pure := filepath.Join(b.scratch, "purego")
	r.try("the build in pure Go", func() error {
		if output, err := exec.Command("go", "build", "-tags", "purego", "-o", pure, "./bench").CombinedOutput(); err != nil {
			return fmt.Errorf("%w: %s", err, output)
		}
		return nil
	})
	r.table("instance", "items", "run", "pure Go on one core, s", "one core, s", "all cores, s", "gain of assembly", "gain of the cores")
	subjects := b.withFiles(named("pr2392-max"), b.heaviest("uniform", 2000), b.featureTable("embeddings", 5000, 128), b.lightest("plane", 10_000))
	r.each(subjects, func(s subject) error {
		base, mode := job{Subject: s}, "default"
		if !s.Minimised {
			base, mode = job{Subject: s, PaperOnly: true, Repeats: 2}, "`-paper`"
		}
		jobs := [3]job{base, base, base}
		jobs[0].Program, jobs[0].Workers, jobs[1].Workers = pure, 1, 1
		var seconds, weights [3]float64
		for i, j := range jobs {
			o, err := b.run(j)
			if err != nil {
				return err
			}
			seconds[i], weights[i] = o.Seconds, o.Weight
		}
		r.row(s.row(mode, cell("%.2f", seconds[0]), cell("%.2f", seconds[1]), cell("%.2f", seconds[2]),
			cell("%.1f", seconds[0]/seconds[1]), cell("%.1f", seconds[1]/seconds[2]))...)
		r.require("the three runs give the same weight", s.Name, weights[0] == weights[1] && weights[1] == weights[2])
		return nil
	})
}
