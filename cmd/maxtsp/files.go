package main

import (
	"fmt"
	"os"
	"strings"

	"github.com/maxtsp/maxtsp/internal/files/input"
	"github.com/maxtsp/maxtsp/internal/files/load"
	"github.com/maxtsp/maxtsp/internal/files/npy"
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
	options.KeepTable = s.sorted != "" && s.records == ""
	if s.labels != "" {
		text, err := textio.ReadFile(s.labels)
		if err != nil {
			return nil, inFile(s.labels, err)
		}
		for label := range strings.SplitSeq(strings.TrimRight(text.Body, "\n"), "\n") {
			options.Labels = append(options.Labels, strings.TrimSpace(label))
		}
	}
	if s.holdsScores() {
		return readNeighborLists(s, c, options)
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
	_, stop := c.showReading(s.source())
	defer stop()
	dataset, err := load.Read(source, options)
	return dataset, inFile(s.source(), textio.WithoutPath(err))
}

func readOrder(path string, d *input.Dataset) (order []int, err error) {
	err = textio.UseFile(path, func(stream *textio.Stream) error {
		if stream.StartsWith(npy.Magic) {
			order, err = tourfile.ReadNumPy(stream, d.Len())
			return err
		}
		text, err := stream.Text()
		if err == nil {
			order, err = tourfile.Parse(text.Body, d.AllLabels())
		}
		return err
	})
	return order, err
}
