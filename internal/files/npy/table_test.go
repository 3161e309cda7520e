package npy

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/maxtsp/maxtsp/internal/files/array"
)

// npyFile writes version 1 of the format.
func npyFile(dataType, fortran, shape string, body []byte) []byte {
	header := fmt.Sprintf("{'descr': '%s', 'fortran_order': %s, 'shape': (%s), }\n", dataType, fortran, shape)
	out := binary.LittleEndian.AppendUint16([]byte(Magic+"\x01\x00"), uint16(len(header)))
	return append(append(out, header...), body...)
}

func readNumPy(file []byte) (*array.Dense, error) {
	d, _, err := ReadTable(bufio.NewReader(bytes.NewReader(file)), int64(len(file)), anyShape)
	return d, err
}

func TestEveryTypeInEitherByteOrderAndEitherLayout(t *testing.T) {
	signed, unsigned := [][]float64{{1, -2, 3}, {4, 5, 6}}, [][]float64{{1, 200, 3}, {4, 5, 6}}
	for dataType, c := range map[string]struct {
		values any
		want   [][]float64
	}{
		"b1": {[]bool{true, false, true, false, false, true}, [][]float64{{1, 0, 1}, {0, 0, 1}}},
		"i1": {[]int8{1, -2, 3, 4, 5, 6}, signed}, "u1": {[]uint8{1, 200, 3, 4, 5, 6}, unsigned},
		"i2": {[]int16{1, -2, 3, 4, 5, 6}, signed}, "u2": {[]uint16{1, 200, 3, 4, 5, 6}, unsigned},
		"i4": {[]int32{1, -2, 3, 4, 5, 6}, signed}, "u4": {[]uint32{1, 200, 3, 4, 5, 6}, unsigned},
		"i8": {[]int64{1, -2, 3, 4, 5, 6}, signed}, "u8": {[]uint64{1, 200, 3, 4, 5, 6}, unsigned},
		"f4": {[]float32{1, -2, 3, 4, 5, 6}, signed}, "f8": {[]float64{1, -2, 3, 4, 5, 6}, signed},
		"f2": {[]uint16{0x3c00, 0xc000, 0x7bff, 0x0001, 0xfc00, 0}, [][]float64{{1, -2, 65504}, {0x1p-24, math.Inf(-1), 0}}},
	} {
		for mark, order := range map[string]binary.ByteOrder{"<": binary.LittleEndian, ">": binary.BigEndian} {
			body, err := binary.Append(nil, order, c.values)
			require.NoError(t, err)
			byRows, err := readNumPy(npyFile(mark+dataType, "False", "2, 3", body))
			require.NoError(t, err)
			assert.Equal(t, c.want, byRows.Float64(), mark+dataType)

			byColumns, err := readNumPy(npyFile(mark+dataType, "True", "3, 2", body))
			require.NoError(t, err)
			for row, values := range byColumns.Float64() {
				assert.Equal(t, []float64{c.want[0][row], c.want[1][row]}, values, mark+dataType)
			}
		}
	}
}

func TestOnlyAWholeArrayOfNumbersIsRead(t *testing.T) {
	for want, file := range map[string][]byte{
		`type is "|O"`:   npyFile("|O", "False", "2, 2", nil),
		"(2, 2, 2)":      npyFile("<f8", "False", "2, 2, 2", nil),
		"cut short":      npyFile("<f8", "False", "2, 2", make([]byte, 31)),
		"than the limit": npyFile("<f8", "False", "1000000, 1000000", nil),
		"damaged":        []byte(Magic + "\x02\x00\xff\xff\xff\xff{}"),
	} {
		_, err := readNumPy(file)
		assert.ErrorContains(t, err, want)
	}
}

func TestNarrowTypesStayNarrow(t *testing.T) {
	for dataType, size := range map[string]int{"|b1": 1, "|i1": 1, "|u1": 1, "<f2": 2, ">f2": 2, "<i2": 4, "<f4": 4, "<i4": 8} {
		d, err := readNumPy(npyFile(dataType, "False", "1, 1", make([]byte, dataType[2]-'0')))
		require.NoError(t, err)
		assert.Equal(t, size, d.Values.CellBytes(), dataType)
	}
}

func TestAxesOfLengthOneAreDropped(t *testing.T) {
	for shape, want := range map[string]string{
		"2, 1, 3": "[[1 2 3] [4 5 6]]", "1, 2, 3": "[[1 2 3] [4 5 6]]", "1, 2, 3, 1": "[[1 2 3] [4 5 6]]",
		"1, 1, 6": "[[1 2 3 4 5 6]]", "6, 1, 1": "[[1] [2] [3] [4] [5] [6]]",
	} {
		d, err := readNumPy(npyFile("|u1", "False", shape, []byte{1, 2, 3, 4, 5, 6}))
		require.NoError(t, err)
		assert.Equal(t, want, fmt.Sprint(d.Float64()), shape)
	}
}

func TestAppendedArraysAddTheirRows(t *testing.T) {
	of := func(shape string, values ...byte) []byte { return npyFile("|u1", "False", shape, values) }
	top := of("2, 2", 1, 2, 3, 4)
	for _, c := range []struct {
		arrays     [][]byte
		want, note string
	}{
		{[][]byte{top, npyFile("|u1", "True", "2, 2", []byte{5, 7, 6, 8})}, "[[1 2] [3 4] [5 6] [7 8]]", "2 arrays"},
		{[][]byte{of("2,", 1, 2), of("2,", 3, 4), of("2,", 5, 6)}, "[[1 2] [3 4] [5 6]]", "3 arrays"},
		{[][]byte{top, of("2,", 8, 9)}, "[[1 2] [3 4]]", "only the first"},
		{[][]byte{top, npyFile("|O", "False", "2,", nil)}, "[[1 2] [3 4]]", "only the first"},
		{[][]byte{top, top, of("1, 3", 1, 2, 3)}, "array 3 of the file", ""},
		{[][]byte{top, npyFile("|i1", "False", "1, 2", []byte{1, 2})}, "array 2 of the file", ""},
		{[][]byte{top, of("2, 2", 1)}, "cut short", ""},
	} {
		d, notes, err := ReadTable(bufio.NewReader(bytes.NewReader(slices.Concat(c.arrays...))), 0, anyShape)
		if c.note == "" {
			assert.ErrorContains(t, err, c.want)
			continue
		}
		require.NoError(t, err)
		assert.Equal(t, c.want, fmt.Sprint(d.Float64()))
		assert.Contains(t, fmt.Sprint(notes), c.note)
	}
}

func FuzzNumPy(f *testing.F) {
	f.Add(npyFile(">f2", "True", "2, 2", make([]byte, 8)))
	f.Add(npyFile("|u1", "False", "3,", make([]byte, 3)))
	f.Fuzz(func(t *testing.T, file []byte) {
		if d, err := readNumPy(file); err == nil {
			require.Len(t, d.Flat(), d.Rows*d.Columns)
			require.Less(t, d.Rows*d.Columns, len(file))
		}
	})
}

func anyShape(int, int, int) error { return nil }
