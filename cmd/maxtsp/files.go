package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/maxtsp/maxtsp/internal/files/input"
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
	options, source := s.input, c.stdin
	options.KeepTable = s.sorted != ""
	if s.labels != "" {
		text, err := textio.ReadFile(s.labels)
		if err != nil {
			return nil, inFile(s.labels, err)
		}
		for label := range strings.SplitSeq(strings.TrimRight(text.Body, "\n"), "\n") {
			options.Labels = append(options.Labels, strings.TrimSpace(label))
		}
	}
	if s.file != "" {
		file, err := os.Open(s.file)
		if err != nil {
			return nil, inFile(s.file, textio.WithoutPath(err))
		}
		defer file.Close() //nolint:errcheck // nothing was written
		source = file
	} else if c.stdinIsTerminal {
		return nil, usagef("name a file, or pipe one in")
	}
	dataset, err := input.Read(source, options)
	return dataset, inFile(s.source(), textio.WithoutPath(err))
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
	outputs := []string{s.output, s.sorted, s.plot}
	for i, path := range outputs {
		if path == "" {
			continue
		}
		if isSameFile(path, s.file) || isSameFile(path, s.labels) {
			return usagef("%s is the input, which would be lost: write to another file", path)
		}
		if slices.ContainsFunc(outputs[:i], func(other string) bool { return filepath.Clean(other) == filepath.Clean(path) }) {
			return usagef("%s is named for two outputs: give each its own file", path)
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

func saveSorted(s *settings, c console, d *input.Dataset, order []int) error {
	return save(s.sorted, func() ([]byte, error) {
		content, guarded, err := tourfile.EncodeTable(d.Sorted(order), s.sortedSeparator, d.DecimalMark())
		if guarded > 0 {
			c.warn(fmt.Sprintf("note: %s: text that starts with =, +, - or @ has an apostrophe before it, so that a spreadsheet does not run it (%d in all)", s.sorted, guarded))
		}
		return content, err
	})
}
