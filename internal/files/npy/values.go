package npy

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/maxtsp/maxtsp/internal/files/textio"
	"github.com/maxtsp/maxtsp/internal/weight/kernel"
)

// Kind is NumPy's letter for a family of types.
type Kind byte

// The kinds of real numbers.
const (
	Bool     Kind = 'b'
	Signed   Kind = 'i'
	Unsigned Kind = 'u'
	Float    Kind = 'f'
)

// Type is how one value is stored.
type Type struct {
	Kind      Kind
	Size      int // in bytes
	BigEndian bool
}

const widestType = 8

func parseType(text string) (Type, error) {
	code := strings.TrimLeft(text, "<>|=")
	if !slices.Contains([]string{"b1", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "f2", "f4", "f8"}, code) {
		return Type{}, fmt.Errorf("the array's type is %s, not a kind of real number: save array.astype(float)", textio.Quote(text))
	}
	return Type{Kind: Kind(code[0]), Size: int(code[1] - '0'), BigEndian: text[0] == '>'}, nil
}

// String is the type as a header has it, such as <f4.
func (t Type) String() string {
	order := '<'
	if t.Size == 1 {
		order = '|'
	} else if t.BigEndian {
		order = '>'
	}
	return fmt.Sprintf("%c%c%d", order, t.Kind, t.Size)
}

// IsInteger reports whether the type is signed or unsigned.
func (t Type) IsInteger() bool { return t.Kind == Signed || t.Kind == Unsigned }

// Number is what values can be read as. Each is converted as Go converts it.
type Number interface{ int64 | float64 }

// Each reads the values that follow a header, and passes them to visit a block at a
// time, in the file's order. first is the number of values before the block.
func Each[T Number](r io.Reader, h Header, visit func(first int, values []T) error) error {
	const blockValues = 8192 // few enough to stay in the cache
	count := h.Len()
	values := make([]T, min(blockValues, count))
	raw := make([]byte, len(values)*h.Type.Size)
	for first := 0; first < count; first += blockValues {
		values = values[:min(blockValues, count-first)]
		raw = raw[:len(values)*h.Type.Size]
		if _, err := io.ReadFull(r, raw); errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
			return h.CutShort()
		} else if err != nil {
			return err
		}
		decode(values, raw, h.Type)
		if err := visit(first, values); err != nil {
			return err
		}
	}
	return nil
}

// CutShort is the error for a file that ends before its values do.
func (h Header) CutShort() error {
	return fmt.Errorf("the file is cut short: its header promises the shape %s", h.Tuple())
}

// decode fills values from raw, whose bytes it may turn round.
func decode[T Number](values []T, raw []byte, t Type) {
	if t.BigEndian {
		for value := range slices.Chunk(raw, t.Size) {
			slices.Reverse(value)
		}
	}
	order := binary.LittleEndian
	switch t.String()[1:] {
	case "b1", "u1":
		fill(values, func(i int) T { return T(raw[i]) })
	case "i1":
		fill(values, func(i int) T { return T(int8(raw[i])) })
	case "u2":
		fill(values, func(i int) T { return T(order.Uint16(raw[2*i:])) })
	case "i2":
		fill(values, func(i int) T { return T(int16(order.Uint16(raw[2*i:]))) })
	case "f2":
		fill(values, func(i int) T { return T(kernel.Value(order.Uint16(raw[2*i:]))) })
	case "u4":
		fill(values, func(i int) T { return T(order.Uint32(raw[4*i:])) })
	case "i4":
		fill(values, func(i int) T { return T(int32(order.Uint32(raw[4*i:]))) })
	case "f4":
		fill(values, func(i int) T { return T(math.Float32frombits(order.Uint32(raw[4*i:]))) })
	case "u8":
		fill(values, func(i int) T { return T(order.Uint64(raw[8*i:])) })
	case "i8":
		fill(values, func(i int) T { return T(int64(order.Uint64(raw[8*i:]))) })
	case "f8":
		fill(values, func(i int) T { return T(math.Float64frombits(order.Uint64(raw[8*i:]))) })
	}
}

// fill is inlined together with its function, so a value costs no call.
func fill[T Number](values []T, at func(i int) T) {
	for i := range values {
		values[i] = at(i)
	}
}
