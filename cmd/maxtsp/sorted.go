package main

import (
	"compress/gzip"
	"context"
	"errors"
	"io"
	"path/filepath"
	"strings"

	"github.com/maxtsp/maxtsp/internal/files/input"
	"github.com/maxtsp/maxtsp/internal/files/parquetfile"
	"github.com/maxtsp/maxtsp/internal/files/records"
	"github.com/maxtsp/maxtsp/internal/files/sorted"
	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// sortedWriter writes the content of -sorted, once the order is known.
type sortedWriter func(ctx context.Context, w io.Writer, order []int) (notes []string, err error)

func (s *settings) checkSorted() error {
	switch {
	case s.records != "" && s.sorted == "":
		return usagef("-records needs -sorted, which names the file to write them to")
	case s.sorted == "" || s.records != "":
	case s.holdsScores():
		return usagef("neighbour lists have no table for -sorted to write: name the items' own file with -records")
	case records.KindOf(s.sorted) == records.Lines || isGzip(s.sorted):
		return usagef("-sorted: the name must end in .csv, .tsv, .jsonl, .parquet or .npy, unless -records names the lines to write")
	}
	return nil
}

func isGzip(path string) bool { return strings.EqualFold(filepath.Ext(path), ".gz") }

// mayCopyInput reports whether -sorted asks for a format that FILE would be copied to
// record by record, if it has that format too. CSV is always written from its cells.
func (s *settings) mayCopyInput() bool {
	kind := records.KindOf(s.sorted)
	return s.records == "" && (kind == records.JSONLines || !kind.IsText())
}

// planSorted finds how -sorted will be written, and before the solve what would keep it
// from that. piped is the content of standard input, if mayCopyInput.
func planSorted(s *settings, c console, d *input.Dataset, piped []byte) (sortedWriter, error) {
	switch {
	case s.sorted == "":
		return nil, nil
	case s.records != "":
		return planRecords(s, c, d)
	}
	file, folder := ownRecords(s, c, piped), filepath.Dir(s.sorted)
	switch rows, areRecords := sorted.Records(d); {
	case file == nil:
	case areRecords && file.Count == rows && file.AreWholeRows():
		return func(ctx context.Context, w io.Writer, order []int) ([]string, error) {
			return nil, file.Write(ctx, w, sorted.RowOrder(d, order), folder)
		}, nil
	case d.Matrix != nil && file.Count == d.Len() && file.IsSquare():
		return func(ctx context.Context, w io.Writer, order []int) ([]string, error) {
			return nil, file.WriteSquare(ctx, w, order, folder)
		}, nil
	}
	if err := d.Source.Load(); err != nil {
		return nil, inFile(s.source(), err)
	}
	write, err := sorted.NewWriter(d, s.input, records.KindOf(s.sorted))
	if err != nil {
		return nil, usagef("-sorted: %w", err)
	}
	return func(_ context.Context, w io.Writer, order []int) ([]string, error) { return write(w, order) }, nil
}

// ownRecords returns the records of FILE if they have the format of -sorted, and otherwise nil.
func ownRecords(s *settings, c console, piped []byte) *records.File {
	if !s.mayCopyInput() {
		return nil
	}
	shards := []records.Shard{{Path: s.source(), Content: piped}}
	if s.file != "" {
		shards, _ = records.Find(s.file)
	}
	if shards == nil {
		return nil
	}
	update, stop := c.showReading(s.source())
	defer stop()
	// Any text is tried as JSON Lines, whatever its name. planSorted sees whether the lines are the rows.
	file, err := records.Open(shards, records.JSONLines, update)
	if err != nil || file.Kind != records.KindOf(s.sorted) {
		return nil
	}
	return file
}

func planRecords(s *settings, c console, d *input.Dataset) (sortedWriter, error) {
	file, err := countRecords(s, c)
	if err != nil {
		return nil, err
	}
	if err := file.Fit(d.Len()); err != nil {
		return nil, inFile(s.records, err)
	}
	if !suitsName(file.Kind, s.sorted) {
		return nil, usagef("-records copies each record as it is, so give %s the extension of %s", s.sorted, s.records)
	}
	if _, keys, _ := parquetfile.Parts(s.records); keys != nil {
		file.Notes = append(file.Notes, textio.ListColumns(textio.QuoteAll(keys))+" only in the names of folders, and not written; the rows are counted folder by folder")
	}
	c.note(s.records, file.Notes)
	return func(ctx context.Context, w io.Writer, order []int) ([]string, error) {
		if !isGzip(s.sorted) {
			return nil, file.Write(ctx, w, order, filepath.Dir(s.sorted))
		}
		packed := gzip.NewWriter(w)
		return nil, errors.Join(file.Write(ctx, packed, order, filepath.Dir(s.sorted)), packed.Close())
	}, nil
}

// suitsName reports whether a file of such records may have the name. An extension that
// names no format goes with any text.
func suitsName(kind records.Kind, name string) bool {
	named := records.KindOf(name)
	if !kind.IsText() || !named.IsText() {
		return named == kind && !isGzip(name)
	}
	return named == kind || named == records.Lines || kind == records.Lines
}

func countRecords(s *settings, c console) (*records.File, error) {
	shards, err := records.Find(s.records)
	if err != nil {
		return nil, inFile(s.records, err)
	}
	update, stop := c.showReading(s.records)
	defer stop()
	return records.Open(shards, records.KindOf(shards[0].Path), update)
}

func saveSorted(ctx context.Context, s *settings, c console, write sortedWriter, order []int) error {
	var notes []string
	err := c.save(ctx, s.sorted, func(w io.Writer) (err error) {
		notes, err = write(ctx, w, order)
		return err
	})
	if err == nil {
		c.note(s.sorted, notes)
	}
	return err
}
