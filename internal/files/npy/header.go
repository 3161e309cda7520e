// Package npy reads NumPy's .npy format as one table, and reads and writes its parts: a
// header, and then plain numbers. It knows nothing of records, and never opens a pickle.
package npy

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Magic starts a .npy file.
const Magic = "\x93NUMPY"

// Header describes the values that follow it.
type Header struct {
	Type  Type
	Shape []int
	// Fortran says that the first index varies fastest, and not the last.
	Fortran bool
}

// ErrNotNumPy is the error for a file that does not start with Magic.
var ErrNotNumPy = errors.New("it is not a .npy file: save the array with numpy.save")

var errHeader = errors.New("the header of the .npy file is damaged, or describes records: save a plain array of numbers with numpy.save")

// The header is a Python dictionary with these three keys, in any order.
var (
	typeEntry  = regexp.MustCompile(`['"]descr['"]\s*:\s*['"]([^'"]*)['"]`)
	orderEntry = regexp.MustCompile(`['"]fortran_order['"]\s*:\s*(True|False)`)
	shapeEntry = regexp.MustCompile(`['"]shape['"]\s*:\s*\(([^)]*)\)`)
)

// ReadHeader reads a header of version 1, 2 or 3, and not a byte more. The
// product of the shape fits an int, and the size in bytes an int64.
func ReadHeader(r io.Reader) (h Header, err error) {
	dictionary, err := readDictionary(r)
	if err != nil {
		return h, err
	}
	dataType, order, shape := typeEntry.FindStringSubmatch(dictionary), orderEntry.FindStringSubmatch(dictionary), shapeEntry.FindStringSubmatch(dictionary)
	if dataType == nil || order == nil || shape == nil {
		return h, errHeader
	}
	h.Fortran = order[1] == "True"
	if h.Type, err = parseType(dataType[1]); err != nil {
		return h, err
	}
	h.Shape, err = parseShape(shape[1])
	return h, err
}

// EachHeader visits the arrays of a file, which has several if numpy.save appended them,
// with the offset of each one's values. It checks that they are all there, but reads none.
func EachHeader(file *io.SectionReader, visit func(h Header, offset int64) error) error {
	for end := int64(0); end == 0 || end < file.Size(); {
		rest := io.NewSectionReader(file, end, file.Size()-end)
		h, err := ReadHeader(rest)
		if errors.Is(err, ErrNotNumPy) && end > 0 {
			return errors.New("the array is followed by bytes that are no array: save it again")
		} else if err != nil {
			return err
		}
		length, _ := rest.Seek(0, io.SeekCurrent) // which cannot fail
		if h.Bytes() > rest.Size()-length {
			return h.CutShort()
		}
		if err := visit(h, end+length); err != nil {
			return err
		}
		end += length + h.Bytes()
	}
	return nil
}

func readDictionary(r io.Reader) (string, error) {
	var start [len(Magic) + 2]byte
	if _, err := io.ReadFull(r, start[:]); err != nil || string(start[:len(Magic)]) != Magic {
		return "", ErrNotNumPy
	}
	var length [4]byte
	lengthBytes, isKnown := map[byte]int{1: 2, 2: 4, 3: 4}[start[len(Magic)]]
	if !isKnown {
		return "", errHeader
	}
	// Only an array of records needs more than the two bytes of version 1.
	if _, err := io.ReadFull(r, length[:lengthBytes]); err != nil || binary.LittleEndian.Uint32(length[:]) > math.MaxUint16 {
		return "", errHeader
	}
	dictionary := make([]byte, binary.LittleEndian.Uint32(length[:]))
	if _, err := io.ReadFull(r, dictionary); err != nil {
		return "", errHeader
	}
	return string(dictionary), nil
}

func parseShape(text string) (shape []int, err error) {
	room := math.MaxInt / widestType
	for _, word := range strings.Fields(strings.ReplaceAll(text, ",", " ")) {
		length, err := strconv.Atoi(strings.TrimSuffix(word, "L")) // Python 2 marks long integers
		if err != nil || length < 0 {
			return nil, errHeader
		}
		if room /= max(1, length); room == 0 {
			return nil, fmt.Errorf("the array has the shape (%s), which is more than any memory holds", text)
		}
		shape = append(shape, length)
	}
	return shape, nil
}

// Len is the number of values.
func (h Header) Len() int {
	count := 1
	for _, length := range h.Shape {
		count *= length
	}
	return count
}

// Squeezed is the shape as a table's: without axes of length 1 while there are more
// than two, and with a vector as one column.
func (h Header) Squeezed() []int {
	shape := slices.Clone(h.Shape)
	for at := slices.Index(shape, 1); at >= 0 && len(shape) > 2; at = slices.Index(shape, 1) {
		shape = slices.Delete(shape, at, at+1)
	}
	if len(shape) == 1 {
		return append(shape, 1)
	}
	return shape
}

// Bytes is the size of the values.
func (h Header) Bytes() int64 { return int64(h.Len()) * int64(h.Type.Size) }

// Tuple writes the shape as Python does.
func (h Header) Tuple() string {
	lengths := strings.ReplaceAll(strings.Trim(fmt.Sprint(h.Shape), "[]"), " ", ", ")
	if len(h.Shape) == 1 {
		lengths += ","
	}
	return "(" + lengths + ")"
}

// Encode returns the header in version 1.
func (h Header) Encode() []byte {
	// The format pads the header, so that the values can be mapped into memory.
	const alignment, before = 64, len(Magic) + 4
	order := "False"
	if h.Fortran {
		order = "True"
	}
	dictionary := fmt.Sprintf("{'descr': '%s', 'fortran_order': %s, 'shape': %s, }", h.Type, order, h.Tuple())
	dictionary += strings.Repeat(" ", alignment-1-(before+len(dictionary))%alignment) + "\n"
	out := binary.LittleEndian.AppendUint16([]byte(Magic+"\x01\x00"), uint16(len(dictionary)))
	return append(out, dictionary...)
}
