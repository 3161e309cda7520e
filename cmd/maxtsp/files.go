package main

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/maxtsp/maxtsp/internal/files/input"
	"github.com/maxtsp/maxtsp/internal/files/picture"
	"github.com/maxtsp/maxtsp/internal/files/savefile"
	"github.com/maxtsp/maxtsp/internal/files/textio"
	"github.com/maxtsp/maxtsp/internal/files/tourfile"
)

// source names the problem's file in messages.
func (s *settings) source() string {
	if s.file == "" {
		return "standard input"
	}
	return s.file
}

// inFile puts the file's name before an error, if there is one.
func inFile(name string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", name, err)
}

func readProblem(s *settings, c console) (*input.Dataset, error) {
	var (
		text textio.Text
		err  error
	)
	switch {
	case s.file != "":
		text, err = textio.ReadFile(s.file)
	case c.stdinIsTerminal:
		return nil, usagef("name a file, or pipe one in")
	default:
		text, err = textio.Read(c.stdin)
	}
	if err != nil {
		return nil, inFile(s.source(), err)
	}
	dataset, err := input.Parse(text, s.input)
	return dataset, inFile(s.source(), err)
}

func readOrder(path string, labels []string) ([]int, error) {
	text, err := textio.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return tourfile.Parse(text.Body, labels)
}

// checkOutputs finds, before a long run, what would keep its result from being saved.
func checkOutputs(s *settings) error {
	for _, path := range []string{s.output, s.plot} {
		if path == "" {
			continue
		}
		if isSameFile(path, s.file) {
			return usagef("%s is the input, which would be lost: write to another file", path)
		}
		if err := savefile.Check(path); err != nil {
			return inFile("cannot write "+path, err)
		}
	}
	return nil
}

func isSameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

// save writes what encode returns, if a path was given.
func save(path string, encode func() ([]byte, error)) error {
	if path == "" {
		return nil
	}
	content, err := encode()
	if err == nil {
		err = savefile.Write(path, content)
	}
	return inFile("cannot write "+path, err)
}

func saveOrder(s *settings, report tourfile.Report) error {
	return save(s.output, func() ([]byte, error) { return report.Encode(s.outputFormat, filepath.Base(s.output)) })
}

func savePlot(s *settings, d *input.Dataset, report tourfile.Report) error {
	return save(s.plot, func() ([]byte, error) {
		order := picture.Order{
			Labels: d.Labels,
			Tour:   report.Tour,
			Closed: !s.path && !s.latency,
			Title:  s.objective() + " " + formatFigure(report.Weight),
		}
		if d.Positions != nil {
			return picture.Route(s.plotFormat, order, d.Positions)
		}
		return picture.HeatMap(s.plotFormat, order, d.EachWeight)
	})
}
