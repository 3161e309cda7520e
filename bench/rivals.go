package main

import (
	"bytes"
	_ "embed"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/testkit/family"
)

var (
	//go:embed drivers/matching.cpp
	lemonDriver string
	//go:embed drivers/product.cpp
	openBLASDriver string
)

// driver compiles a small C++ program against a library, once. If it cannot, it
// says that the comparison is skipped.
func (b *bench) driver(source, library string) (program string, found bool) {
	program = filepath.Join(b.scratch, library)
	if found, tried := b.compiled[library]; tried {
		return program, found
	}
	compile := exec.Command("g++", "-O3", "-DNDEBUG", "-x", "c++", "-", "-o", program, "-l"+library)
	compile.Stdin = strings.NewReader(source)
	err := compile.Run()
	if err != nil {
		fmt.Printf("skipped: the comparisons that need g++ and lib%s-dev (%v)\n", library, err)
	}
	b.compiled[library] = err == nil
	return program, err == nil
}

// lemonRun is LEMON's heaviest matching. Its figures are NaN if LEMON is not installed.
type lemonRun struct{ seconds, weight float64 }

// runLemon needs integer weights on an even number of items.
func (b *bench) runLemon(s subject) (lemonRun, error) {
	run, done := b.lemon[s.Name]
	if done {
		return run, nil
	}
	program, found := b.driver(lemonDriver, "lemon")
	if !found {
		return lemonRun{math.NaN(), math.NaN()}, nil
	}
	p, err := s.load()
	if err != nil {
		return run, err
	}
	weights := binary.NativeEndian.AppendUint64(nil, uint64(s.Items))
	for _, row := range family.Matrix(s.Items, p.weight) {
		for _, w := range row {
			weights = binary.NativeEndian.AppendUint64(weights, uint64(int64(w)))
		}
	}
	match := exec.Command(program)
	match.Stdin = bytes.NewReader(weights)
	if err := scanOutput(match, &run.seconds, &run.weight); err != nil {
		return run, err
	}
	b.lemon[s.Name] = run
	return run, nil
}

// productSeconds is OpenBLAS's time to multiply a table by its transpose, or NaN
// if it is not installed.
func (b *bench) productSeconds(s subject) (seconds float64, err error) {
	program, found := b.driver(openBLASDriver, "openblas")
	if !found {
		return math.NaN(), nil
	}
	multiply := exec.Command(program, strconv.Itoa(s.Items), strconv.Itoa(s.Features))
	// Debian's build falls back on a slow kernel if it does not know the processor.
	multiply.Env = append([]string{"OPENBLAS_CORETYPE=Haswell"}, os.Environ()...)
	err = scanOutput(multiply, &seconds)
	return seconds, err
}

func scanOutput(command *exec.Cmd, figures ...any) error {
	command.Stderr = os.Stderr
	output, err := command.Output()
	if err == nil {
		_, err = fmt.Sscan(string(output), figures...)
	}
	return err
}

// baselineRun is the default run of an older command. Its figures are NaN if there is none.
type baselineRun struct {
	Weight, Seconds float64
	Optimal         bool
}

// runBaseline gives the older command a file. Since it may know no metrics and only
// maximise, distances go to it negated, as a stored matrix.
func (b *bench) runBaseline(s subject) (run baselineRun, err error) {
	if b.baseline == "" || !s.isFile() {
		return baselineRun{Weight: math.NaN(), Seconds: math.NaN()}, nil
	}
	path := s.Path
	if s.Minimised {
		path = filepath.Join(b.scratch, "negated.tsp")
		if err := writeNegated(s, path); err != nil {
			return run, err
		}
	}
	older := exec.Command(b.baseline, "-json", path)
	older.Stderr = os.Stderr
	output, err := older.Output()
	if err == nil {
		err = json.Unmarshal(output, &run)
	}
	return run, err
}

// writeNegated writes a subject's negated weights as a TSPLIB triangle.
func writeNegated(s subject, path string) error {
	p, err := s.load()
	if err != nil {
		return err
	}
	rows := make([][]byte, s.Items)
	parallel.Unlimited(runtime.GOMAXPROCS(0)).For(s.Items, 1, func(_, from, to int) {
		for i := from; i < to; i++ {
			for j := i + 1; j < s.Items; j++ {
				rows[i] = append(strconv.AppendFloat(rows[i], -p.weight(i, j), 'g', -1, 64), ' ')
			}
		}
	})
	const heading = "TYPE: TSP\nDIMENSION: %d\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION"
	rows = slices.Insert(rows, 0, fmt.Appendf(nil, heading, s.Items))
	return os.WriteFile(path, bytes.Join(rows, []byte("\n")), 0o600)
}
