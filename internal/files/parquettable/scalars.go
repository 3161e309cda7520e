package parquettable

import (
	"cmp"
	"slices"
	"sync"

	"github.com/maxtsp/maxtsp/internal/files/array"
	"github.com/maxtsp/maxtsp/internal/files/parquetfile"
)

// readAllScalars reads neighbouring columns together, so that each line of the cache is filled
// in one visit. On 200,000 rows of 300 columns, one at a time takes 2.5 times as long.
func (into target[T]) readAllScalars(readers []scalarReader) error {
	// A column holds some 3 MB of pages while it is read, so more workers would add much to the peak.
	const together, workers = 16, 2
	var (
		faults [workers]error
		team   sync.WaitGroup
	)
	for worker := range workers {
		share := readers[worker*len(readers)/workers : (worker+1)*len(readers)/workers]
		team.Go(func() {
			for neighbours := range slices.Chunk(share, together) {
				if faults[worker] = into.readScalars(neighbours); faults[worker] != nil {
					return
				}
			}
		})
	}
	team.Wait()
	return cmp.Or(faults[:]...)
}

// scalarReader is a place in a column of plain numbers.
type scalarReader struct {
	column parquetfile.Column
	leaf   int
	pages  *parquetfile.Pages
	offset int // in a row of the array
	cursor
}

func (into target[T]) readScalars(readers []scalarReader) error {
	for i := range readers {
		readers[i].pages = into.file.Pages(readers[i].leaf)
		defer readers[i].pages.Close()
	}
	const blockRows = 256 // few enough to stay in the cache
	block := make([]T, blockRows)
	for first := 0; first < into.Len(); first += blockRows {
		block = block[:min(blockRows, into.Len()-first)]
		for i := range readers {
			r := &readers[i]
			if err := readBlock(block, r); err != nil {
				return err
			}
			for row, value := range block {
				into.values[(first+row)*into.stride+r.offset] = value
			}
		}
	}
	return nil
}

func readBlock[T array.Cell](block []T, r *scalarReader) error {
	for len(block) > 0 {
		if r.entry == r.page.Entries {
			page, err := r.pages.Next()
			if err != nil {
				return err
			}
			r.cursor = cursor{page: page}
		}
		count := min(len(block), r.page.Entries-r.entry)
		if err := take(block[:count], &r.cursor, r.column.Type); err != nil {
			return err
		}
		block = block[count:]
	}
	return nil
}
