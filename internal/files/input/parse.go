package input

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/maxtsp/maxtsp/internal/files/jsontable"
	"github.com/maxtsp/maxtsp/internal/files/table"
	"github.com/maxtsp/maxtsp/internal/files/textio"
	"github.com/maxtsp/maxtsp/internal/files/tsplib"
)

// Format overrides what the content suggests.
type Format string

// Matrix, Edges and Points say what a table or JSON holds. The others give
// the syntax.
const (
	Auto   Format = "auto"
	Matrix Format = "matrix"
	Edges  Format = "edges"
	Points Format = "points"
	TSPLIB Format = "tsplib"
	JSON   Format = "json"
	CSV    Format = "csv"
)

// ParseFormat reads the name of a format.
func ParseFormat(name string) (Format, error) {
	switch format := Format(strings.ToLower(name)); format {
	case Auto, Matrix, Edges, Points, TSPLIB, JSON, CSV:
		return format, nil
	case "tsv":
		return CSV, nil
	}
	return "", errors.New("use auto, matrix, edges, points, tsplib, json, csv or tsv")
}

// Options are what the user says about a file.
type Options struct {
	Format Format // empty means Auto
	// Missing is the weight of an empty or NA cell, and of a pair that an edge
	// list lacks. If it is nil, such a cell is an error and such a pair weighs 0.
	Missing *float64
}

// Parse reads a problem. Its errors name a place in the file, but not the file.
func Parse(text textio.Text, options Options) (*Dataset, error) {
	if options.Format == "" {
		options.Format = Auto
	}
	dataset, err := parseBody(withoutFence(text.Body), options)
	if err != nil {
		return nil, err
	}
	if at := slices.IndexFunc(dataset.Labels, isBeyondASCII); text.Legacy && at >= 0 {
		dataset.Notes = append(dataset.Notes, fmt.Sprintf("the file is not Unicode and is read as Windows-1252: if names such as %s look wrong, save it as UTF-8",
			textio.Quote(dataset.Labels[at])))
	}
	return dataset, nil
}

func isBeyondASCII(s string) bool {
	return utf8.RuneCountInString(s) < len(s)
}

func parseBody(body string, options Options) (*Dataset, error) {
	format := options.Format
	switch {
	case strings.TrimSpace(body) == "":
		return nil, errors.New("there is no data: the file is empty")
	case format == JSON, format != CSV && format != TSPLIB && jsontable.Recognize(body):
		doc, err := jsontable.Parse(body)
		if err != nil {
			return nil, err
		}
		if format == Auto || format == JSON {
			options.Format = [...]Format{jsontable.Unstated: Auto, jsontable.Matrix: Matrix, jsontable.Edges: Edges, jsontable.Points: Points}[doc.Content]
		}
		return readTable(doc.Table, doc.Nodes, options)
	case format == TSPLIB, format == Auto && tsplib.Recognize(body):
		return readTSPLIB(body)
	}
	t, err := table.Split(body)
	if err != nil {
		return nil, err
	}
	return readTable(t, nil, options)
}

// withoutFence drops the code fence of text that was copied from Markdown,
// and keeps the line numbers.
func withoutFence(body string) string {
	const fence = "```"
	start := strings.TrimLeft(body, " \n")
	lineEnd := strings.IndexByte(start, '\n')
	if !strings.HasPrefix(start, fence) || lineEnd < 0 {
		return body
	}
	return body[:len(body)-len(start)] + strings.TrimSuffix(strings.TrimRight(start[lineEnd:], " \n"), fence)
}

func readTable(t *table.Table, nodes []string, options Options) (*Dataset, error) {
	f, err := newFrame(t, options)
	if err != nil {
		return nil, err
	}
	var dataset *Dataset
	switch options.Format {
	case Matrix:
		dataset, err = f.readMatrix()
	case Edges:
		dataset, err = f.asList().readEdges(nodes)
	case Points:
		dataset, err = f.asList().readPoints()
	default:
		dataset, err = f.readByContent()
	}
	if err != nil && f.splitsNames() {
		return nil, fmt.Errorf("%w; if names hold spaces, put them in quotes", err)
	}
	if err != nil {
		return nil, err
	}
	// A label that is a slice of the text would keep all of it in memory.
	for i, label := range dataset.Labels {
		dataset.Labels[i] = strings.Clone(label)
	}
	return dataset, nil
}
