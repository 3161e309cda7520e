// Package load reads a problem from a file in any supported format. It works out
// the format from the content, and where a file can be read in two ways it either
// says which it chose, in a note, or refuses.
//
// Reading has four steps:
//
//  1. This package finds the syntax, and calls the package that knows it. Text
//     gives a table of cells. An array of numbers needs no guesses, and goes
//     straight to step 4.
//  2. Package sheet sets titles, remarks and totals aside.
//  3. readTable tries the sheet against an ordered table of layouts. The
//     first that fits has package matrix or package list read it.
//  4. Package input reconciles the two directions of each pair, and adds the
//     notes that hold for any syntax.
//
// Steps 2 and 3 judge mostly by a sample of the rows, so reading costs about one
// pass over the cells.
package load

import (
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/maxtsp/maxtsp/internal/files/array"
	"github.com/maxtsp/maxtsp/internal/files/input"
	"github.com/maxtsp/maxtsp/internal/files/jsontable"
	"github.com/maxtsp/maxtsp/internal/files/npy"
	"github.com/maxtsp/maxtsp/internal/files/npz"
	"github.com/maxtsp/maxtsp/internal/files/parquetfile"
	"github.com/maxtsp/maxtsp/internal/files/printed"
	"github.com/maxtsp/maxtsp/internal/files/table"
	"github.com/maxtsp/maxtsp/internal/files/textio"
	"github.com/maxtsp/maxtsp/internal/files/tsplib"
	"github.com/maxtsp/maxtsp/internal/files/workbook"
)

// Read reads a problem. Its errors name a place in the file, but not the file.
// r may also be an open folder of Parquet files.
func Read(r io.Reader, options input.Options) (*input.Dataset, error) {
	d, err := readAny(r, options)
	if err != nil {
		return nil, err
	}
	if err := d.Finish(options); err != nil {
		return nil, err
	}
	return d, nil
}

func readAny(r io.Reader, options input.Options) (*input.Dataset, error) {
	if file, isFile := r.(*os.File); isFile {
		if info, err := file.Stat(); err == nil && info.IsDir() {
			return readFolder(file.Name(), options)
		}
	}
	stream, err := textio.Open(r)
	if err != nil {
		return nil, err
	}
	return readStream(stream, options)
}

func readStream(stream *textio.Stream, options input.Options) (*input.Dataset, error) {
	switch {
	case stream.StartsWith(npy.Magic):
		return readNumPy(stream, options)
	case npz.Recognize(stream.Head()):
		return readArchive(stream, options)
	case parquetfile.Recognize(stream.Head()):
		return readParquetStream(stream, options)
	case stream.StartsWith(workbook.Magic):
		t, err := workbook.Read(stream)
		if err != nil {
			return nil, err
		}
		return readTable(t, nil, options)
	}
	text, err := stream.Text()
	if err != nil {
		return nil, err
	}
	d, err := readText(withoutFence(text.Body), options)
	if err != nil {
		return nil, err
	}
	isBeyondASCII := func(label string) bool { return utf8.RuneCountInString(label) < len(label) }
	if at := slices.IndexFunc(d.Labels, isBeyondASCII); text.Legacy && at >= 0 {
		d.Note("the file is not Unicode and is read as Windows-1252: if names such as %s look wrong, save it as UTF-8", textio.Quote(d.Labels[at]))
	}
	return d, nil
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

func readText(body string, options input.Options) (*input.Dataset, error) {
	switch format := options.Format; {
	case strings.TrimSpace(body) == "":
		return nil, errors.New("there is no data: the file is empty")
	case format == input.CSV, format == input.TSV:
		return readDelimited(body, options)
	case format == input.TSPLIB:
		return readTSPLIB(body, options)
	case format == input.JSON:
		return readJSON(body, options)
	case array.IsMarket(body):
		return readMarket(body, options)
	}
	if err := refuseByName(body); err != nil {
		return nil, err
	}
	if options.Metric != "" {
		t, err := printed.WordVectors(body)
		if err != nil {
			return nil, err
		}
		if t != nil {
			return readTable(t, nil, options)
		}
	}
	json, err := printed.NumPy(body)
	switch {
	case err != nil:
		return nil, err
	case json != "":
		return readJSON(json, options)
	case jsontable.Recognize(body):
		return readJSON(body, options)
	case !options.Format.IsContent() && tsplib.Recognize(body):
		return readTSPLIB(body, options)
	}
	if t := printed.NetworkX(body); t != nil {
		options.Format, options.Names = input.Edges, input.NoNames
		return readTable(t, nil, options)
	}
	return readDelimited(body, options)
}

// refuseByName knows the text formats that would otherwise get a baffling
// error, or a wrong reading.
func refuseByName(body string) error {
	const viaNetworkX = "read it with networkx.read_%s, and save it with networkx.write_weighted_edgelist"
	start := strings.ToLower(body[:min(len(body), 1024)])
	for _, foreign := range []struct{ clue, pattern, name, advice string }{
		{"<graphml", `^\s*<`, "GraphML", fmt.Sprintf(viaNetworkX, "graphml")},
		{"graph", `(?m)^\s*graph\s*\[\s*$`, "GML", fmt.Sprintf(viaNetworkX, "gml")},
		{"*vertices", `(?m)^\s*\*vertices\s+\d`, "a Pajek network", fmt.Sprintf(viaNetworkX, "pajek")},
		{"<", `^\s*<(!doctype html|html|table|div)\b`, "HTML", "read it with pandas.read_html, and save it with to_csv"},
	} {
		if strings.Contains(start, foreign.clue) && regexp.MustCompile(foreign.pattern).MatchString(start) {
			return fmt.Errorf("this is %s, which is not supported: %s", foreign.name, foreign.advice)
		}
	}
	return nil
}

func readDelimited(body string, options input.Options) (*input.Dataset, error) {
	split := table.Split
	if options.Metric != "" {
		split = table.SplitFeatures
	}
	t, err := split(body)
	if err != nil {
		return nil, err
	}
	return readTable(printed.Unwrap(t), nil, options)
}

func readJSON(body string, options input.Options) (*input.Dataset, error) {
	key := strings.ToLower(strings.Join(options.Columns, ","))
	doc, err := jsontable.Parse(body, key)
	if err != nil {
		return nil, err
	}
	if key == doc.Key {
		options.Columns = nil
	}
	if !options.Format.IsContent() {
		options.Format = doc.Content
	}
	d, err := readDocument(doc, options)
	switch {
	case err != nil:
		return nil, err
	case doc.OuterKeys != "" && options.Metric != "":
		d.Note("each outer key is taken for a %s: see whether -transpose is needed", doc.OuterKeys)
	case doc.OuterKeys != "" && options.Directed && d.Matrix != nil:
		d.Note(`each outer key is taken for where its weights lead from: save a data frame with orient="index"`)
	case doc.Directed == "false" && options.Directed:
		d.AddReverseEdges(1)
	case doc.Directed == "true" && !options.Directed && options.Symmetrize == "":
		d.Note("the graph says that it is directed, but each link is used both ways: add -directed to keep their direction")
	}
	return d, nil
}

// readDocument spreads a record's array over columns, unless it can be read whole,
// as features. -columns may also name single elements of it.
func readDocument(doc jsontable.Document, options input.Options) (*input.Dataset, error) {
	spread := doc.Spread()
	if spread == nil {
		return readTable(doc.Table, doc.Nodes, options)
	}
	header := doc.Cells(0, nil)
	if _, err := input.ChosenColumns(options.Columns, header, len(header), 0); err == nil && options.Metric != "" {
		return readTable(doc.Table, doc.Nodes, options)
	}
	d, err := readTable(spread, doc.Nodes, options)
	if err == nil && d.Source != nil && (d.Source.Holds == input.ItemRows || d.Source.Holds == input.EdgeRows) {
		d.Source.Table, d.Source.Header = doc.Table, [][]string{header}
	}
	return d, err
}
