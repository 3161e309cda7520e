package main

import (
	"fmt"
	"math"
	"strconv"
	"unicode/utf8"

	"github.com/maxtsp/maxtsp/internal/files/input"
	"github.com/maxtsp/maxtsp/internal/files/textio"
	"github.com/maxtsp/maxtsp/internal/files/tourfile"
)

const (
	lineWidth = 80
	// maxListed is the most items that get a line each.
	maxListed = 40
	// maxOnTerminal keeps the figures from scrolling out of sight.
	maxOnTerminal = 200
)

func printReport(s *settings, c console, d *input.Dataset, report tourfile.Report) (err error) {
	var out []byte
	if !s.json {
		out = appendOrder(summary(s, d, report), report.Labels, c.stdoutWidth > 0)
	} else if out, err = report.JSON(); err != nil {
		return err
	}
	_, err = c.stdout.Write(out)
	return inFile("standard output", textio.WithoutPath(err))
}

// objective names what Weight measures.
func (s *settings) objective() string {
	if s.latency {
		return "latency"
	}
	return "weight"
}

// bound picks the one that no order can beat. The other is the weight itself.
func (s *settings) bound(lower, upper float64) float64 {
	if s.input.Minimise {
		return lower
	}
	return upper
}

func (s *settings) isClosed() bool { return !s.path && !s.latency }

func describeGap(s *settings, d *input.Dataset, report tourfile.Report) string {
	// negligible is the gap that counts as a proof where weights are not exact.
	const negligible = 1e-9
	switch gap := float64(report.Gap); {
	case report.Optimal:
		return "none: optimal"
	case gap <= negligible:
		return "optimal to 9 digits"
	case !report.Guaranteed && !s.input.Minimise && !d.Directed: // the ratio is about heavy, undirected tours
		return formatGap(gap) + " (the algorithm's ratio is not proved for this run)"
	default:
		return formatGap(gap)
	}
}

func summary(s *settings, d *input.Dataset, report tourfile.Report) (out []byte) {
	line := func(name, value string) { out = fmt.Appendf(out, "%-8s %s\n", name, value) }
	description, bound := d.Description, formatFigure(report.UpperBound)
	if d.Directed {
		description += ", directed"
	}
	if s.input.Minimise {
		bound = formatFigure(report.LowerBound) + " (no order has less)"
	}
	line("items", fmt.Sprintf("%d (%s)", report.N, description))
	line(s.objective(), formatFigure(report.Weight))
	line("bound", bound)
	line("gap", describeGap(s, d, report))
	line("time", fmt.Sprintf("%.3f s", report.Seconds))
	if s.isClosed() {
		line("order", "a closed tour")
	} else {
		line("order", "an open path")
	}
	return out
}

func appendOrder(out []byte, labels []string, onTerminal bool) []byte {
	if len(labels) <= maxListed {
		for _, label := range labels {
			out = fmt.Appendf(out, "  %s\n", textio.Printable(label))
		}
		return out
	}
	shown := labels
	if onTerminal {
		shown = labels[:min(len(labels), maxOnTerminal)]
	}
	out = append(out, ' ')
	width := 1
	for i, label := range shown {
		word := " " + textio.Printable(label)
		if i < len(labels)-1 {
			word += ","
		}
		length := utf8.RuneCountInString(word)
		if width += length; width >= lineWidth && i > 0 {
			out, width = append(out, "\n "...), 1+length
		}
		out = append(out, word...)
	}
	if len(shown) < len(labels) {
		out = fmt.Appendf(out, "\n  and %d more: use -o or -json for all of them", len(labels)-len(shown))
	}
	return append(out, '\n')
}

// formatFigure keeps whole numbers exact, and hides the rounding noise of others.
func formatFigure(figure tourfile.Figure) string {
	x := float64(figure) + 0
	switch {
	case !textio.IsFinite(x):
		return "unknown"
	case x == math.Trunc(x):
		return textio.FormatNumber(x)
	}
	return strconv.FormatFloat(x, 'g', 12, 64)
}

func formatGap(fraction float64) string {
	switch percent := 100 * fraction; {
	case !textio.IsFinite(percent):
		return "unknown"
	case percent < 0.0001:
		return "under 0.0001%"
	case percent < 1:
		return strconv.FormatFloat(percent, 'g', 2, 64) + "%"
	default:
		return fmt.Sprintf("%.1f%%", percent)
	}
}
