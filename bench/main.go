// Bench measures the solver, prints the tables of docs/performance.md, and says
// whether each target is met. Run it from the root of the repository:
//
//	go run ./bench [-data FOLDER] [SECTION...]
//
// With no section it runs them all, in about ten minutes.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"runtime"
	"slices"
	"strings"

	"github.com/maxtsp/maxtsp/internal/weight/kernel"
)

// bench is one run of the benchmark.
type bench struct {
	data    string
	scratch string
	lemon   map[string]lemonRun // by instance, so that sections share them
	missed  []string
}

type section struct {
	name string
	run  func(*bench) error
}

func sections() []section {
	return []section{
		{"lemon", (*bench).againstLemon}, {"quality", (*bench).quality}, {"timed", (*bench).atLKHsTime},
		{"limits", (*bench).timeLimits}, {"scale", (*bench).scale}, {"graph", (*bench).graph},
		{"degenerate", (*bench).degenerate}, {"cores", (*bench).kernelsAndCores}, {"reading", (*bench).reading},
	}
}

func main() {
	log.SetFlags(0)
	if err := run(); err != nil {
		log.Fatal("bench: ", err)
	}
}

func run() error {
	b := &bench{lemon: map[string]lemonRun{}}
	flag.StringVar(&b.data, "data", "../shared", "the folder with reference.tsv, tsplib and generated")
	job := flag.String("job", "", "run one measurement, as the benchmark does in a child process")
	flag.Parse()
	if *job != "" {
		return b.serve(*job)
	}
	var names []string
	for _, s := range sections() {
		names = append(names, s.name)
	}
	for _, name := range flag.Args() {
		if !slices.Contains(names, name) {
			return fmt.Errorf("no section %q; there are %s", name, strings.Join(names, ", "))
		}
	}
	var err error
	if b.scratch, err = os.MkdirTemp("", "maxtsp-bench"); err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(b.scratch) }()

	fmt.Printf("%s %s/%s, %d cores, AVX2 %t\n", runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.GOMAXPROCS(0), kernel.Accelerated())
	for _, s := range sections() {
		if flag.NArg() == 0 || slices.Contains(flag.Args(), s.name) {
			fmt.Printf("\n## %s\n", s.name)
			if err := s.run(b); err != nil {
				fmt.Println("could not be measured:", err)
				b.missed = append(b.missed, s.name+" was not measured")
			}
		}
	}
	if len(b.missed) > 0 {
		return fmt.Errorf("targets missed:\n  %s", strings.Join(b.missed, "\n  "))
	}
	return nil
}

// target records whether a target is met, and what was measured.
func (b *bench) target(met bool, text string) {
	if met {
		fmt.Println("met:   ", text)
		return
	}
	fmt.Println("MISSED:", text)
	b.missed = append(b.missed, text)
}

// header opens a Markdown table.
func header(columns ...string) {
	fmt.Printf("\n| %s |\n|---%s|\n", strings.Join(columns, " | "), strings.Repeat("|--:", len(columns)-1))
}
