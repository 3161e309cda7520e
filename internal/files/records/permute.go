package records

import (
	"bufio"
	"cmp"
	"context"
	"encoding/binary"
	"errors"
	"io"
	"math"
	"os"
	"slices"

	"github.com/maxtsp/maxtsp/internal/files/memory"
)

// source passes each record to visit, which may not keep it.
type source func(visit func(record []byte) error) error

// errCount says that the source and the order differ in length.
var errCount = errors.New("the number of records has changed since they were counted")

const (
	// With these sizes, the buffers for merging a terabyte take as much memory as one run.
	runBytes    = 256 << 20
	bufferBytes = 64 << 10
	// Shorter runs would lose to their buffers what they save.
	leastRunBytes = 256 * bufferBytes
)

// permute returns the records in the order, which has each of their numbers once.
//
// It is an external merge sort. Records are gathered into runs, and if there are several,
// each goes to a temporary file in the folder, in the wanted order. The merge needs no heap:
// a run is a range of the input, so a record's number says which run has it next. Reading
// and writing are sequential, and the temporary file is about as large as the records.
func permute(ctx context.Context, records source, order []int, folder string) source {
	// The collector needs as much room again as the run takes.
	return permuteInRuns(ctx, records, order, folder, int(min(runBytes, max(leastRunBytes, memory.Available()/4))))
}

func permuteInRuns(ctx context.Context, records source, order []int, folder string, limit int) source {
	return func(visit func([]byte) error) error {
		s := &sorter{folder: folder, limit: limit, position: make([]int, len(order))}
		for at, record := range order {
			s.position[record] = at
		}
		defer s.removeFile()
		err := records(func(record []byte) error { return cmp.Or(ctx.Err(), s.add(record)) })
		switch {
		case err != nil:
			return err
		case s.count != len(order):
			return errCount
		case s.file == nil:
			return s.drain(visit)
		}
		if err := s.spill(); err != nil {
			return err
		}
		return s.merge(order, visit)
	}
}

type sorter struct {
	folder   string
	limit    int
	position []int // of each record in the order
	count    int

	// The run that is being gathered.
	held  []heldRecord
	bytes int

	file *os.File
	runs []run
}

type heldRecord struct {
	position int
	content  []byte
}

// run is a part of the file, in which each record follows its length.
type run struct {
	end    int // the number of the first record after it
	reader *bufio.Reader
}

func (s *sorter) add(record []byte) error {
	if s.count == len(s.position) {
		return errCount
	}
	const overhead = 32 // the size of a heldRecord
	s.held = append(s.held, heldRecord{s.position[s.count], slices.Clone(record)})
	s.count++
	if s.bytes += overhead + len(record); s.bytes < s.limit {
		return nil
	}
	return s.spill()
}

// drain gives up the held records in the wanted order.
func (s *sorter) drain(visit func([]byte) error) error {
	slices.SortFunc(s.held, func(a, b heldRecord) int { return cmp.Compare(a.position, b.position) })
	for _, record := range s.held {
		if err := visit(record.content); err != nil {
			return err
		}
	}
	clear(s.held)
	s.held, s.bytes = s.held[:0], 0
	return nil
}

func (s *sorter) spill() (err error) {
	if s.file == nil {
		if s.file, err = os.CreateTemp(s.folder, ".maxtsp-"); err != nil {
			return err
		}
		// Where an open file can lose its name, not even a crash leaves it behind.
		_ = os.Remove(s.file.Name())
	}
	start, err := s.file.Seek(0, io.SeekCurrent)
	if err != nil {
		return err
	}
	out := bufio.NewWriterSize(s.file, bufferBytes)
	err = s.drain(func(record []byte) error {
		_, _ = out.Write(binary.AppendUvarint(out.AvailableBuffer(), uint64(len(record))))
		_, err := out.Write(record)
		return err
	})
	s.runs = append(s.runs, run{s.count, bufio.NewReaderSize(io.NewSectionReader(s.file, start, math.MaxInt64), bufferBytes)})
	return cmp.Or(err, out.Flush())
}

func (s *sorter) merge(order []int, visit func([]byte) error) error {
	var record []byte
	for _, number := range order {
		at, _ := slices.BinarySearchFunc(s.runs, number+1, func(r run, end int) int { return cmp.Compare(r.end, end) })
		length, err := binary.ReadUvarint(s.runs[at].reader)
		if err != nil {
			return err
		}
		record = slices.Grow(record[:0], int(length))[:length]
		if _, err := io.ReadFull(s.runs[at].reader, record); err != nil {
			return err
		}
		if err := visit(record); err != nil {
			return err
		}
	}
	return nil
}

func (s *sorter) removeFile() {
	if s.file != nil {
		_ = s.file.Close()
		_ = os.Remove(s.file.Name())
	}
}
