package main

import (
	"bytes"
	_ "embed"
	"encoding/binary"
	"fmt"
	"math"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/maxtsp/maxtsp"
	"github.com/maxtsp/maxtsp/internal/testkit/family"
	"github.com/maxtsp/maxtsp/internal/testkit/reference"
)

//go:embed lemon/matching.cpp
var lemonDriver string

type lemonRun struct{ seconds, weight float64 }

// runLemon times LEMON's matching on an instance of even size.
func (b *bench) runLemon(name string) (lemonRun, error) {
	run, done := b.lemon[name]
	if done {
		return run, nil
	}
	driver := filepath.Join(b.scratch, "matching")
	if len(b.lemon) == 0 {
		compile := exec.Command("g++", "-O3", "-DNDEBUG", "-x", "c++", "-", "-o", driver, "-llemon")
		compile.Stdin = strings.NewReader(lemonDriver)
		if output, err := compile.CombinedOutput(); err != nil {
			return run, fmt.Errorf("the driver needs g++ and LEMON (apt-get install g++ liblemon-dev): %w\n%s", err, output)
		}
	}
	p, err := reference.Read(b.data, name)
	if err != nil {
		return run, err
	}
	input := binary.NativeEndian.AppendUint64(nil, uint64(p.Size))
	for _, w := range slices.Concat(family.Matrix(p.Size, p.Weight)...) {
		input = binary.NativeEndian.AppendUint64(input, uint64(int64(w)))
	}
	match := exec.Command(driver)
	match.Stdin = bytes.NewReader(input)
	output, err := match.Output()
	if err == nil {
		_, err = fmt.Sscan(string(output), &run.seconds, &run.weight)
	}
	b.lemon[name] = run
	return run, err
}

// thousands are the instances of about 1,000 vertices.
func thousands() []string {
	return []string{"pr1002", "dsj1000", "si1032", "uniform-1000-1", "similar-1000-1", "cliques-1000-1", "ties-1000-1", "product-1000-1"}
}

// againstLemon times the whole paper-only run beside LEMON's one matching. Both
// get a matrix.
func (b *bench) againstLemon() error {
	header("instance", "LEMON, s", "paper-only, ms", "times faster", "plain passes", "check, ms", "duals, ms", "C, M, M′, ms", "tours, ms")
	var ratios []float64
	for _, name := range append(thousands(), "uniform-2000-1") {
		theirs, err := b.runLemon(name)
		if err != nil {
			return err
		}
		p, err := reference.Read(b.data, name)
		if err != nil {
			return err
		}
		rows := family.Matrix(p.Size, p.Weight)
		ours, err := measure(9, maxtsp.FromSlice(rows), maxtsp.PaperOnly())
		if err != nil {
			return err
		}
		if ours.Paper.Matching != theirs.weight {
			return fmt.Errorf("%s: our matching weighs %v, and LEMON's %v", name, ours.Paper.Matching, theirs.weight)
		}
		pass, _ := plainPass(rows)
		ratios = append(ratios, theirs.seconds/ours.seconds)
		fmt.Printf("| %s | %.2f | %.1f | %.0f | %.0f | %.1f | %.1f | %.1f | %.1f |\n", name, theirs.seconds, 1e3*ours.seconds, theirs.seconds/ours.seconds,
			ours.seconds/pass, 1e3*ours.phases["check"], 1e3*ours.phases["duals"], 1e3*ours.phases["cover"], 1e3*ours.phases["tours"])
	}
	mean := 1.0
	for _, ratio := range ratios[:len(thousands())] {
		mean *= math.Pow(ratio, 1/float64(len(thousands())))
	}
	fmt.Println()
	b.target(mean >= 20, fmt.Sprintf("at least 20 times faster at 1,000 vertices, as a geometric mean: %.0f", mean))
	b.target(slices.Min(ratios) >= 8, fmt.Sprintf("nowhere below 8 times: %.0f", slices.Min(ratios)))
	return nil
}
