// Package records copies the records of a file in a new order, each exactly as it was.
// A record is a line of text, a row of CSV, a row of a .npy array or a row of Parquet.
// The file may be cut into shards, and may be larger than memory.
package records

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/maxtsp/maxtsp/internal/files/npy"
	"github.com/maxtsp/maxtsp/internal/files/parquetfile"
	"github.com/maxtsp/maxtsp/internal/files/shards"
	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// Kind is what a record is.
type Kind int

// The kinds.
const (
	Lines     Kind = iota // every line, empty ones too
	JSONLines             // every line that is not blank
	CSV                   // lines, of which a quoted cell may join several
	TSV
	NumPy
	Parquet
)

// KindOf goes by the extension, before any .gz.
func KindOf(path string) Kind {
	extension := filepath.Ext(strings.TrimSuffix(strings.ToLower(path), ".gz"))
	return map[string]Kind{".jsonl": JSONLines, ".ndjson": JSONLines, ".csv": CSV, ".tsv": TSV, ".npy": NumPy, ".parquet": Parquet}[extension]
}

// IsText reports whether the records are lines.
func (k Kind) IsText() bool { return k != NumPy && k != Parquet }

// Find returns the shards that a name stands for. Those of a folder of Parquet are the
// ones that its reader takes, in the same order. Errors do not repeat the name.
func Find(name string) (found []Shard, err error) {
	paths, _, err := parquetfile.Parts(name)
	if err != nil {
		paths, err = shards.Expand(name, ".txt", ".jsonl", ".ndjson", ".csv", ".tsv", ".gz", ".npy")
	}
	for _, path := range paths {
		found = append(found, Shard{Path: path})
	}
	return found, err
}

// format reads and writes one kind of file. It learns from the first shard what
// belongs to no record, such as a header or a schema, and holds the others to that.
type format interface {
	// count is like read, and may be quicker.
	count(shard *io.SectionReader) (int, error)
	read(shard *io.SectionReader) source
	write(w io.Writer, count int, records source) error
}

// File is records that have been counted.
type File struct {
	Kind  Kind
	Count int
	// Notes tell of guesses that the user should check.
	Notes []string

	shards []Shard
	format format
}

// Shard is a file by its path, or else by its content.
type Shard struct {
	Path    string
	Content []byte
}

// Open counts the records of some shards, and tells progress the share of them that is done.
// The first bytes say whether they are binary. If not, they are of the kind that their name says.
func Open(parts []Shard, named Kind, progress func(share float64)) (*File, error) {
	f := &File{shards: parts}
	for i, part := range parts {
		err := part.use(func(content *io.SectionReader) error {
			kind := kindOfContent(content, named)
			if i == 0 {
				f.Kind, f.format = kind, newFormat(kind)
			} else if kind != f.Kind {
				return fmt.Errorf("it is not of the same format as %s", parts[0].Path)
			}
			watched := watcher{content, func(share float64) { progress((float64(i) + share) / float64(len(parts))) }}
			count, err := f.format.count(io.NewSectionReader(watched, 0, content.Size()))
			f.Count += count
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	return f, nil
}

func kindOfContent(content *io.SectionReader, named Kind) Kind {
	start := make([]byte, 64) // enough to reach binary data
	length, _ := content.ReadAt(start, 0)
	switch start = start[:length]; {
	case bytes.HasPrefix(start, []byte(npy.Magic)), named == NumPy:
		return NumPy
	case parquetfile.Recognize(start), named == Parquet:
		return Parquet
	}
	return named
}

func newFormat(kind Kind) format {
	switch kind {
	case NumPy:
		return &arrayFormat{}
	case Parquet:
		return &parquetFormat{}
	}
	return &textFormat{kind: kind}
}

// AreWholeRows reports whether each record is a row by itself, which the lines of a JSON
// document are not.
func (f *File) AreWholeRows() bool {
	text, isText := f.format.(*textFormat)
	return f.Count > 0 && (!isText || !text.hasLoosePart)
}

// Fit checks that there is a record for each of so many items. A table that has one
// more row in each shard has a header, which will stay at the top.
func (f *File) Fit(items int) error {
	text, isText := f.format.(*textFormat)
	if isText && (f.Kind == CSV || f.Kind == TSV) && text.startsAlike {
		guess := "an item's record, and not for a header"
		if f.Count == items+len(f.shards) {
			f.Count, text.hasHeader, guess = items, true, "a header, and stays first"
		}
		f.Notes = append(f.Notes, fmt.Sprintf("the first row is taken for %s: %s", guess, textio.Quote(strings.TrimSpace(string(text.first)))))
	}
	if f.Count == items {
		return nil
	}
	noun := "row"
	if f.Kind == Lines || f.Kind == JSONLines {
		noun = "line"
	}
	return fmt.Errorf("it has %s, but there are %s: give one for each item, in the items' own order", textio.Plural(f.Count, noun), textio.Plural(items, "item"))
}

// IsSquare reports whether the records are the rows of a square array.
func (f *File) IsSquare() bool {
	array, isArray := f.format.(*arrayFormat)
	return isArray && slices.Equal(array.row.Shape, []int{f.Count})
}

// WriteSquare is Write for a square array, whose columns move as its rows do.
func (f *File) WriteSquare(ctx context.Context, w io.Writer, order []int, folder string) error {
	var moved []byte
	return f.format.write(w, len(order), func(visit func([]byte) error) error {
		return permute(ctx, f.each, order, folder)(func(row []byte) error {
			size := len(row) / len(order)
			moved = moved[:0]
			for _, column := range order {
				moved = append(moved, row[column*size:][:size]...)
			}
			return visit(moved)
		})
	})
}

// Write writes the records in the order. It may keep a temporary file of their size in the folder.
func (f *File) Write(ctx context.Context, w io.Writer, order []int, folder string) error {
	return f.format.write(w, len(order), permute(ctx, f.each, order, folder))
}

func (f *File) each(visit func(record []byte) error) error {
	for _, part := range f.shards {
		if err := part.use(func(content *io.SectionReader) error { return f.format.read(content)(visit) }); err != nil {
			return err
		}
	}
	return nil
}

// use puts the shard's name before any error.
func (s Shard) use(read func(content *io.SectionReader) error) error {
	err := s.open(read)
	if err != nil {
		return fmt.Errorf("%s: %w", s.Path, textio.WithoutPath(err))
	}
	return nil
}

func (s Shard) open(read func(content *io.SectionReader) error) error {
	if s.Content != nil {
		return read(io.NewSectionReader(bytes.NewReader(s.Content), 0, int64(len(s.Content))))
	}
	content, release, err := shards.Open(s.Path)
	if err != nil {
		return err
	}
	defer release()
	return read(content)
}

// watcher tells how far into the content each read is.
type watcher struct {
	content  *io.SectionReader
	progress func(share float64)
}

func (w watcher) ReadAt(p []byte, offset int64) (int, error) {
	w.progress(float64(offset) / float64(w.content.Size()))
	return w.content.ReadAt(p, offset)
}
