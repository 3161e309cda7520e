package array

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"codeberg.org/sbinet/npyio/npy"

	"github.com/maxtsp/maxtsp/internal/files/memory"
	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// NumPyMagic starts a .npy file.
const NumPyMagic = "\x93NUMPY"

// maxValues is as many as the largest matrix has.
const maxValues = min(2_500_000_000, math.MaxInt/8)

var errHeader = errors.New("the header of the .npy file is damaged, or describes records: save a plain array of numbers with numpy.save")

// ReadNumPy reads an array of one or two dimensions. A vector is one column.
// checkShape may refuse the array before any of its values are read.
//
// npyio reads the header. The values are decoded here a block at a time, which
// keeps float32 as it is and never reaches npyio's reader of pickles.
func ReadNumPy(r *bufio.Reader, checkShape func(rows, columns int) error) (*Dense, error) {
	header, err := readHeader(r)
	if err != nil {
		return nil, err
	}
	shape, dataType := header.Descr.Shape, strings.Trim(header.Descr.Type, "'")
	if len(shape) == 1 {
		shape = append(shape, 1)
	}
	if len(shape) != 2 || slices.Min(shape) < 1 {
		return nil, fmt.Errorf("the array has the shape %v: save one that has rows and columns", header.Descr.Shape)
	}
	if shape[0] > maxValues/shape[1] {
		return nil, fmt.Errorf("the array has more values than the limit of %d", maxValues)
	}
	if err := checkShape(shape[0], shape[1]); err != nil {
		return nil, err
	}
	size, decode := decoder(strings.TrimLeft(dataType, "<>|="))
	if decode == nil {
		return nil, fmt.Errorf("the array's type is %s, not a kind of real number: save array.astype(float)", textio.Quote(dataType))
	}
	body := body{
		reader: r, rows: shape[0], columns: shape[1], size: size,
		isBigEndian: dataType[0] == '>', byColumns: header.Descr.Fortran,
		isPlain: (dataType == "<f4" || dataType == "<f8") && !header.Descr.Fortran,
	}
	d := &Dense{Rows: shape[0], Columns: shape[1]}
	if strings.Contains(dataType, "f") && size <= 4 {
		d.Values32, err = readValues[float32](body, decode)
	} else {
		d.Values, err = readValues[float64](body, decode)
	}
	return d, err
}

// readHeader shields npyio, which trusts the header's length and its punctuation.
func readHeader(r *bufio.Reader) (header npy.Header, err error) {
	defer func() {
		if recover() != nil {
			err = errHeader
		}
	}()
	// From version 2 the length has four bytes, of which a plain array needs two.
	const versionAt, highLengthAt = 6, 10
	start, err := r.Peek(highLengthAt + 2)
	if err != nil || start[versionAt] > 1 && start[highLengthAt]|start[highLengthAt+1] != 0 {
		return header, errHeader
	}
	reader, err := npy.NewReader(r)
	if err != nil {
		return header, errHeader
	}
	return reader.Header, nil
}

// decoder returns the size of a type's values, and how to read one that is little-endian.
func decoder(dataType string) (size int, decode func([]byte) float64) {
	order := binary.LittleEndian
	switch dataType {
	case "b1", "u1":
		return 1, func(b []byte) float64 { return float64(b[0]) }
	case "i1":
		return 1, func(b []byte) float64 { return float64(int8(b[0])) }
	case "u2":
		return 2, func(b []byte) float64 { return float64(order.Uint16(b)) }
	case "i2":
		return 2, func(b []byte) float64 { return float64(int16(order.Uint16(b))) }
	case "f2":
		return 2, func(b []byte) float64 { return fromHalf(order.Uint16(b)) }
	case "u4":
		return 4, func(b []byte) float64 { return float64(order.Uint32(b)) }
	case "i4":
		return 4, func(b []byte) float64 { return float64(int32(order.Uint32(b))) }
	case "f4":
		return 4, func(b []byte) float64 { return float64(math.Float32frombits(order.Uint32(b))) }
	case "u8":
		return 8, func(b []byte) float64 { return float64(order.Uint64(b)) }
	case "i8":
		return 8, func(b []byte) float64 { return float64(int64(order.Uint64(b))) }
	case "f8":
		return 8, func(b []byte) float64 { return math.Float64frombits(order.Uint64(b)) }
	}
	return 0, nil
}

// fromHalf reads IEEE 754 binary16: a sign, 5 bits of exponent and 10 of fraction.
func fromHalf(bits uint16) float64 {
	const bias, fractionBits, special = 15, 10, 31
	exponent, fraction := int(bits>>fractionBits&special), float64(bits&(1<<fractionBits-1))
	sign := 1 - 2*float64(bits>>15)
	switch {
	case exponent == special && fraction == 0:
		return sign * math.Inf(1)
	case exponent == special:
		return math.NaN()
	case exponent == 0:
		return sign * math.Ldexp(fraction, 1-bias-fractionBits)
	}
	return sign * math.Ldexp(1<<fractionBits+fraction, exponent-bias-fractionBits)
}

// body is the values of a .npy file, yet to be read.
type body struct {
	reader                 io.Reader
	rows, columns, size    int
	isBigEndian, byColumns bool
	isPlain                bool // little-endian float32 or float64, by rows
}

func readValues[T float32 | float64](b body, decode func([]byte) float64) ([]T, error) {
	const blockValues = 8192
	count := b.rows * b.columns
	if err := memory.Check(int64(count) * int64(binary.Size(T(0)))); err != nil {
		return nil, err
	}
	// Pages that a false header reserves are never touched, and so cost nothing.
	values, block := make([]T, count), make([]byte, blockValues*b.size)
	for start := 0; start < count; start += blockValues {
		block = block[:min(blockValues, count-start)*b.size]
		if _, err := io.ReadFull(b.reader, block); errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
			return nil, fmt.Errorf("the file is cut short: its header promises %d × %d values", b.rows, b.columns)
		} else if err != nil {
			return nil, err
		}
		if b.isPlain {
			copyFloats(values[start:], block, b.size)
			continue
		}
		for i := range len(block) / b.size {
			value, at := block[i*b.size:(i+1)*b.size], start+i
			if b.isBigEndian {
				slices.Reverse(value)
			}
			if b.byColumns {
				at = at%b.rows*b.columns + at/b.rows
			}
			values[at] = T(decode(value))
		}
	}
	return values, nil
}

// copyFloats is the fast path for the usual file, which needs no call for each value.
func copyFloats[T float32 | float64](values []T, block []byte, size int) {
	for i := range values[:len(block)/size] {
		if size == 4 {
			values[i] = T(math.Float32frombits(binary.LittleEndian.Uint32(block[4*i:])))
		} else {
			values[i] = T(math.Float64frombits(binary.LittleEndian.Uint64(block[8*i:])))
		}
	}
}
