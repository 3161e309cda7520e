package main

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
)

func (b *bench) kernelsAndCores() error {
	pure := filepath.Join(b.scratch, "purego")
	if output, err := exec.Command("go", "build", "-tags", "purego", "-o", pure, "./bench").CombinedOutput(); err != nil {
		return fmt.Errorf("%w: %s", err, output)
	}
	header("instance", "purego, 1 worker, ms", "AVX2, 1 worker, ms", "AVX2, 2 workers, ms", "gain of AVX2", "gain of 2 workers")
	for _, name := range []string{"pr1002", "si1032", "uniform-2000-1", "cliques-2000-1", "pr2392", "rl5915"} {
		var ms [3]float64
		for i, program := range []string{pure, "", ""} {
			o, err := b.delegate(program, job{Instance: name, Runs: 5, Workers: max(i, 1)})
			if err != nil {
				return err
			}
			ms[i] = 1e3 * o.Seconds
		}
		fmt.Printf("| %s | %.0f | %.0f | %.0f | %.1f | %.1f |\n", name, ms[0], ms[1], ms[2], ms[0]/ms[1], ms[1]/ms[2])
	}
	return nil
}

// reading gives the median of three runs of the readers' own benchmarks, on one core.
func (b *bench) reading() error {
	test := exec.Command("go", "test", "./internal/files/input", "-run", "^$", "-bench", "Read", "-cpu", "1", "-count", "3")
	test.Stderr = os.Stderr
	output, err := test.Output()
	if err != nil {
		return err
	}
	header("format", "MB/s")
	slowest := math.Inf(1)
	var speeds []float64
	for _, match := range regexp.MustCompile(`BenchmarkRead/(\S+).*\s([\d.]+) MB/s`).FindAllStringSubmatch(string(output), -1) {
		speed, err := strconv.ParseFloat(match[2], 64)
		if err != nil {
			return err
		}
		if speeds = append(speeds, speed); len(speeds) == 3 {
			slices.Sort(speeds)
			fmt.Printf("| %s | %.0f |\n", match[1], speeds[1])
			slowest, speeds = min(slowest, speeds[1]), nil
		}
	}
	fmt.Println()
	b.target(slowest >= 100 && !math.IsInf(slowest, 1), fmt.Sprintf("at least 100 MB a second: %.0f", slowest))
	return nil
}
