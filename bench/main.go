// Bench measures the solver, prints the tables of docs/performance.md, and says
// whether each target is met. Run it from the root of the repository:
//
//	go run ./bench [-quick] [-data FOLDER] [-write docs/performance.md] [SECTION...]
//
// A section picks some subjects, which are instances that it generates or finds
// in FOLDER. It describes each solve as a job, which runs in a process of its own,
// and puts the outcomes in a report. A job that two sections ask for runs once.
package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"slices"
	"strings"
	"time"
)

// bench is one run of the benchmark.
type bench struct {
	data, large, page string
	baseline, greedy  string
	release           string
	quick             bool
	seeds             int

	scratch  string
	files    []subject           // those that the data folder has
	outcomes map[string]outcome  // by job
	lemon    map[string]lemonRun // by subject
	compiled map[string]bool     // by library, whether its driver could be
}

type section struct {
	name string
	run  func(*bench, *report)
}

// publishedSections each have a place in docs/performance.md.
func publishedSections() []section {
	return []section{
		{"tables", (*bench).tables}, {"shortest", (*bench).shortest}, {"longest", (*bench).longest},
		{"directed", (*bench).directed}, {"proofs", (*bench).proofs}, {"groups", (*bench).groups},
		{"calls", (*bench).smallCalls}, {"lemon", (*bench).againstLemon},
		{"progress", (*bench).progress}, {"neighbors", (*bench).neighborGraphs}, {"largest", (*bench).largestGraph},
		{"vectors", (*bench).vectors}, {"allpairs", (*bench).vectorProof}, {"parquet", (*bench).parquetLoading},
	}
}

// sections adds those that hold targets of time, memory or quality which no table of the docs shows.
func sections() []section {
	return append(publishedSections(), []section{
		{"degenerate", (*bench).degenerate}, {"onetree", (*bench).oneTree}, {"timed", (*bench).timed},
		{"limits", (*bench).timeLimits}, {"scale", (*bench).scale}, {"reading", (*bench).reading},
	}...)
}

func main() {
	log.SetFlags(0)
	b := &bench{outcomes: map[string]outcome{}, lemon: map[string]lemonRun{}, compiled: map[string]bool{}}
	flag.StringVar(&b.data, "data", "", "add the instances in this `folder`, under tsplib, real and generated")
	flag.StringVar(&b.large, "large", "", "use the word vectors and their graphs in this `folder`, in place of generated ones")
	flag.StringVar(&b.greedy, "greedy", "", "time this `program` for greedy edges, in place of drivers/greedy.cpp")
	flag.StringVar(&b.baseline, "baseline", "", "compare the default runs on those with an older maxtsp `command`")
	flag.StringVar(&b.release, "release", "", "compare small calls with those of the older source in this `folder`")
	flag.StringVar(&b.page, "write", "", "replace the tables of the sections that are run in this `page`")
	flag.BoolVar(&b.quick, "quick", false, "shrink every instance and time limit, and judge no target")
	flag.IntVar(&b.seeds, "seeds", 0, "the `number` of seeds (default 3 for default runs, and 1 for timed ones)")
	isChild := flag.Bool("job", false, "run the job on standard input, as the benchmark does for each solve")
	toLoad := flag.String("load", "", "time the reading of this `file`, as the sections parquet and reading do")
	flag.Parse()

	run := func() error { return b.runSections(flag.Args()) }
	if *isChild {
		run = serve
	} else if *toLoad != "" {
		run = func() error { return serveLoading(*toLoad) }
	}
	if err := run(); err != nil {
		log.Fatal("bench: ", err)
	}
}

func (b *bench) runSections(names []string) error {
	chosen, err := choose(names)
	if err != nil {
		return err
	}
	if b.seeds < 0 {
		return errors.New("the number of seeds cannot be negative")
	}
	b.files, err = b.findFiles()
	if err != nil {
		return err
	}
	b.scratch, err = os.MkdirTemp("", "maxtsp-bench")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(b.scratch) }()

	fmt.Println(b.conditions())
	var faults []error
	for _, s := range chosen {
		for _, fault := range b.runSection(s) {
			faults = append(faults, fmt.Errorf("%s: %s", s.name, fault))
		}
	}
	if faults != nil {
		return fmt.Errorf("failed or missed:\n%w", errors.Join(faults...))
	}
	return nil
}

// choose returns the named sections, or all of them.
func choose(names []string) ([]section, error) {
	all := sections()
	if len(names) == 0 {
		return all, nil
	}
	var known []string
	for _, s := range all {
		known = append(known, s.name)
	}
	var chosen []section
	for _, name := range names {
		at := slices.Index(known, name)
		if at < 0 {
			return nil, fmt.Errorf("no section %q; flags come first, and the sections are %s", name, strings.Join(known, ", "))
		}
		chosen = append(chosen, all[at])
	}
	return chosen, nil
}

// runSection returns the rows that failed and the targets that were missed.
func (b *bench) runSection(s section) []string {
	fmt.Printf("\n## %s\n", s.name)
	began, r := time.Now(), &report{}
	s.run(b, r)
	isPublished := slices.ContainsFunc(publishedSections(), func(p section) bool { return p.name == s.name })
	if b.page != "" && isPublished {
		r.try(b.page, func() error { return b.writeSection(s.name, r.text.String()) })
	}
	fmt.Println()
	faults := r.failures
	if !b.quick {
		faults = append(faults, r.judge()...)
	}
	fmt.Printf("%s took %.0f s\n", s.name, time.Since(began).Seconds())
	return faults
}

// size is the number of items that stands for n in this run.
func (b *bench) size(n int) int {
	if b.quick {
		return min(n/10, 150)
	}
	return n
}

// limit is the time limit that stands for some seconds in this run.
func (b *bench) limit(seconds float64) float64 {
	if b.quick {
		return min(seconds/20, 1)
	}
	return seconds
}

// seedCount is the number of seeds for runs that usually get the given number.
func (b *bench) seedCount(usual int) int {
	if b.quick {
		usual = 1
	}
	return cmp.Or(b.seeds, usual)
}
