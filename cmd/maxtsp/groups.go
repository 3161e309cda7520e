package main

import (
	"errors"
	"fmt"
	"os"
	"strconv"
	"strings"

	"github.com/maxtsp/maxtsp"
	"github.com/maxtsp/maxtsp/internal/files/grouping"
	"github.com/maxtsp/maxtsp/internal/files/input"
	"github.com/maxtsp/maxtsp/internal/files/npy"
	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// setGroups takes the value of -groups for a file if there is one of that name, and
// otherwise for columns.
func (s *settings) setGroups(text string) (err error) {
	s.groupsFile, s.input.Groups = "", nil
	if info, err := os.Stat(text); err == nil && !info.IsDir() {
		s.groupsFile = text
		return nil
	}
	s.input.Groups, err = parseColumns(text)
	return err
}

// parseClusters returns 0 for auto, as the library has it.
func parseClusters(text string) (*int, error) {
	count, err := parsePositive(text)
	if err != nil && !strings.EqualFold(text, "auto") {
		return nil, errors.New("expected auto, or a whole number from 1 up")
	}
	return &count, nil
}

func parsePositive(text string) (int, error) {
	if count, err := strconv.Atoi(text); err == nil && count > 0 {
		return count, nil
	}
	return 0, errors.New("expected a whole number from 1 up")
}

func (s *settings) hasGroups() bool { return s.groupsFile != "" || s.input.Groups != nil }

func (s *settings) checkGroups() error {
	switch {
	case s.hasGroups() && s.clusters != nil:
		return usagef("-clusters finds groups, and -groups gives them: choose one")
	case s.latency && (s.hasGroups() || s.clusters != nil || s.paths > 0):
		return usagef("-latency does not go with -groups, -clusters or -paths")
	}
	return nil
}

// readGroupsFile gives the dataset its groups, if they are in a file, and notes what is odd about them.
func readGroupsFile(s *settings, d *input.Dataset) (notes []string, err error) {
	if s.groupsFile != "" {
		err := textio.UseFile(s.groupsFile, func(stream *textio.Stream) error {
			text, err := groupsText(stream)
			if err == nil {
				d.Groups, notes, err = grouping.Parse(text, d.Len(), d.Label)
			}
			return err
		})
		if err != nil {
			return nil, inFile(s.groupsFile, err)
		}
	}
	for _, level := range d.Groups {
		if level.Reused != "" {
			notes = append(notes, fmt.Sprintf("%s stands under several groups of the level outside it, and is another group under each", textio.Quote(level.Reused)))
		}
	}
	if d.Groups != nil && d.Groups.Sets() == nil {
		notes = append(notes, "no two items are in the same group")
	}
	return notes, nil
}

// groupsText also takes an array of numbers, such as the labels of a clustering.
func groupsText(stream *textio.Stream) (string, error) {
	if !stream.StartsWith(npy.Magic) {
		text, err := stream.Text()
		return text.Body, err
	}
	a, _, err := npy.ReadTable(stream.Reader, stream.Size(), input.CheckPointsSize)
	if err != nil {
		return "", err
	}
	var text strings.Builder
	for row := range a.Rows {
		text.WriteString(strings.Join(a.Cells(row, nil), ",") + "\n")
	}
	return text.String(), nil
}

func groupOptions(s *settings, d *input.Dataset) (options []maxtsp.Option) {
	if d.Groups != nil {
		options = append(options, maxtsp.WithGroups(d.Groups.Sets()))
	}
	if s.clusters != nil {
		options = append(options, maxtsp.WithClusters(*s.clusters))
	}
	if s.paths > 0 {
		options = append(options, maxtsp.WithPaths(s.paths))
	}
	return options
}

// groupsOf returns the groups that were given, or the clusters that were found, named from 1.
func groupsOf(result maxtsp.Result, d *input.Dataset) grouping.Levels {
	if result.Clusters == nil {
		return d.Groups
	}
	level := grouping.Level{Of: make([]int32, len(result.Tour))}
	for position, cluster := range result.Clusters {
		level.Of[result.Tour[position]] = int32(cluster)
		if cluster == len(level.Names) {
			level.Names = append(level.Names, strconv.Itoa(cluster+1))
		}
	}
	return grouping.Levels{level}
}
