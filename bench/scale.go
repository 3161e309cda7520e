package main

import "fmt"

func runColumns() []string {
	return []string{"instance", "items", "goal", "run", "seconds", "peak MB", "proven gap"}
}

// runRow does a job, and adds it to a table of runColumns.
func (b *bench) runRow(r *report, j job) (outcome, error) {
	o, err := b.run(j)
	if err != nil {
		return o, err
	}
	mode := "default"
	switch {
	case j.PaperOnly:
		mode = "`-paper`"
	case j.Limit > 0:
		mode = fmt.Sprintf("`-time %gs`", j.Limit)
		r.holdsLimit(j, o.Seconds)
	}
	r.row(j.Subject.row(j.Subject.goal(), mode, cell("%.2f", o.Seconds), cell("%.0f", o.Megabytes), gapCell(o))...)
	return o, nil
}

// largeRow is runRow for a job with targets of its own.
func (b *bench) largeRow(r *report, j job, judge func(name string, o outcome)) {
	r.each([]subject{j.Subject}, func(s subject) error {
		o, err := b.runRow(r, j)
		if err == nil {
			judge(fmt.Sprintf("%s of %d:", s.Name, s.Items), o)
		}
		return err
	})
}

// scale is the time and the memory that many points and large graphs take.
func (b *bench) scale(r *report) {
	r.table(runColumns()...)
	r.each(b.withFiles(named("rl5915-max"), b.heaviest("plane", 10_000)), func(s subject) error {
		o, err := b.runRow(r, job{Subject: s, PaperOnly: true})
		if err == nil {
			r.atMost("paper-only, peak MB", 250, s.Name, o.Megabytes)
		}
		return err
	})
	b.largeRow(r, job{Subject: b.heaviest("gonum graph", 100_000)}, func(name string, o outcome) {
		r.atMost("peak MB", 1000, name, o.Megabytes)
	})
	b.largeRow(r, job{Subject: b.lightest("plane", 100_000), Limit: b.limit(30)}, func(name string, o outcome) {
		r.atMost("proven gap, %", 1.5, name, 100*o.Gap)
	})
	b.largeRow(r, job{Subject: b.lightest("plane", 1_000_000), Limit: b.limit(120)}, func(name string, o outcome) {
		r.atMost("proven gap, %", 3, name, 100*o.Gap)
		r.atMost("peak MB", 2000, name, o.Megabytes)
	})
}
