package parquetfile

import (
	"errors"
	"fmt"
	"math/bits"
	"strings"

	"github.com/parquet-go/parquet-go/deprecated"
	"github.com/parquet-go/parquet-go/format"

	"github.com/maxtsp/maxtsp/internal/files/table"
	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// Kind is what a column's values mean.
type Kind int

// The kinds of value. The first five are numbers.
const (
	Bool Kind = iota
	Signed
	Unsigned
	Float
	Decimal
	Text
	Binary
	UUID
	Date
	Time
	Timestamp
)

// Type is how a column's values are stored, and what they mean.
type Type struct {
	Kind Kind
	// Size is the bytes that a value takes in a Page, or 0 if that varies.
	Size int
	// Bits is the width that an integer was declared with, which may be less.
	Bits int
	// Scale is the decimal places of a Decimal, or of the seconds of a time.
	Scale int
	// IsUTC says that a Timestamp is an instant, and not a time on a local clock.
	IsUTC    bool
	Physical format.Type
}

// Column is a leaf of the schema.
type Column struct {
	// Name joins the names of any structures around it with dots.
	Name string
	Type
	// Lists is how many lists stand around a value, one within the other.
	Lists int
	// IsPlainList says that there is one, whose elements are the values themselves.
	IsPlainList bool
	// valueLevel is the definition level of a value.
	valueLevel int
	// emptyLevels has a bit for each list, at the definition level which says that it is empty.
	emptyLevels uint64
}

func (c Column) isLike(other Column) bool {
	return c.Name == other.Name && c.Type == other.Type && c.Lists == other.Lists
}

// listsAt counts the lists that stand around an entry of a definition level, an empty one included.
func (c Column) listsAt(level byte) int { return bits.OnesCount64(c.emptyLevels & (2<<level - 1)) }

// schemaWalk goes through the nodes, which are listed depth first.
type schemaWalk struct {
	rest   []format.SchemaElement
	leaves []Column
}

func leavesOf(schema []format.SchemaElement) ([]Column, error) {
	if len(schema) == 0 {
		return nil, damaged("it has no schema")
	}
	w := schemaWalk{rest: schema[1:]}
	for range schema[0].NumChildren.V {
		if err := w.node(Column{}, 0, 0); err != nil {
			return nil, err
		}
	}
	if len(w.leaves) == 0 {
		return nil, errors.New("there is no data: the Parquet file has no columns")
	}
	return w.leaves, nil
}

// node adds the leaves below the next node. The names of the next so many levels
// are only the scaffolding of a list, as in embedding.list.element.
func (w *schemaWalk) node(c Column, depth, scaffolding int) (err error) {
	switch {
	case len(w.rest) == 0:
		return damaged("its schema is incomplete")
	case depth == textio.MaxDepth:
		return fmt.Errorf("the columns are nested deeper than the limit of %d levels", textio.MaxDepth)
	case len(w.leaves) == table.MaxColumns:
		return fmt.Errorf("there are more columns than the limit of %d", table.MaxColumns)
	}
	node := w.rest[0]
	w.rest = w.rest[1:]
	if scaffolding == 0 {
		const longest = 1000 // as every leaf below has its own copy
		c.Name = textio.Shorten(strings.TrimPrefix(c.Name+"."+strings.ToValidUTF8(node.Name, "\ufffd"), "."), longest)
		c.IsPlainList = false
	}
	if node.RepetitionType.V != format.Required {
		c.valueLevel++
	}
	if node.RepetitionType.V == format.Repeated {
		c.Lists++
		c.emptyLevels |= 1 << (c.valueLevel - 1)
		c.IsPlainList = c.Lists == 1
	}
	if node.NumChildren.V <= 0 && node.Type.Valid {
		c.Type, err = typeOf(node)
		w.leaves = append(w.leaves, c)
		return err
	}
	_, isList := node.LogicalType.Value.(*format.ListType)
	switch {
	case node.NumChildren.V != 1:
		scaffolding = 0 // in an older form of list, the repeated node is the element
	case isList || node.ConvertedType.Valid && node.ConvertedType.V == deprecated.List:
		scaffolding = 2
	default:
		scaffolding = max(0, scaffolding-1)
	}
	for range node.NumChildren.V {
		if err := w.node(c, depth+1, scaffolding); err != nil {
			return err
		}
	}
	return nil
}

// The sizes of the types that have no number's size.
const (
	int96Size = 12
	uuidSize  = 16
)

func typeOf(node format.SchemaElement) (Type, error) {
	t, isKnown := map[format.Type]Type{
		format.Boolean:           {Kind: Bool, Size: 1, Bits: 1},
		format.Int32:             {Kind: Signed, Size: 4, Bits: 32},
		format.Int64:             {Kind: Signed, Size: 8, Bits: 64},
		format.Int96:             {Kind: Timestamp, Size: int96Size, Scale: 9},
		format.Float:             {Kind: Float, Size: 4},
		format.Double:            {Kind: Float, Size: 8},
		format.ByteArray:         {Kind: Binary},
		format.FixedLenByteArray: {Kind: Binary, Size: int(node.TypeLength.V)},
	}[node.Type.V]
	t.Physical = node.Type.V
	isInteger, isBinary := t.Kind == Signed, t.Kind == Binary
	switch logical := logicalType(node).(type) {
	case *format.StringType, *format.EnumType, *format.JsonType:
		t.Kind, isKnown = Text, isBinary
	case *format.UUIDType:
		t.Kind, isKnown = UUID, t.Size == uuidSize
	case *format.Float16Type:
		t.Kind, isKnown = Float, t.Size == 2
	case *format.IntType:
		if t.Bits, isKnown = int(logical.BitWidth), isInteger; !logical.IsSigned {
			t.Kind = Unsigned
		}
	case *format.DecimalType:
		const mostPlaces = 308 // of a float64
		t.Kind, t.Scale, isKnown = Decimal, int(logical.Scale), (isInteger || isBinary) && logical.Scale >= 0 && logical.Scale <= mostPlaces
	case *format.DateType:
		t.Kind, isKnown = Date, isInteger
	case *format.TimeType:
		t.Kind, t.Scale, isKnown = Time, placesOf(logical.Unit), isInteger
	case *format.TimestampType:
		t.Kind, t.Scale, t.IsUTC, isKnown = Timestamp, placesOf(logical.Unit), logical.IsAdjustedToUTC, isInteger
	}
	if !isKnown || t.Physical == format.FixedLenByteArray && (t.Size < 1 || t.Size > 1<<20) {
		return t, damaged("the column %s has no valid type", textio.Quote(node.Name))
	}
	return t, nil
}

// logicalType translates the annotations that older writers use in its place.
func logicalType(node format.SchemaElement) format.LogicalTypeValue {
	if node.LogicalType.Value != nil || !node.ConvertedType.Valid {
		return node.LogicalType.Value
	}
	millis, micros := format.TimeUnit{Value: &format.MilliSeconds{}}, format.TimeUnit{Value: &format.MicroSeconds{}}
	switch converted := node.ConvertedType.V; converted {
	case deprecated.UTF8, deprecated.Enum, deprecated.Json:
		return &format.StringType{}
	case deprecated.Decimal:
		return &format.DecimalType{Scale: node.Scale.V}
	case deprecated.Date:
		return &format.DateType{}
	case deprecated.TimeMillis:
		return &format.TimeType{Unit: millis}
	case deprecated.TimeMicros:
		return &format.TimeType{Unit: micros}
	case deprecated.TimestampMillis:
		return &format.TimestampType{Unit: millis, IsAdjustedToUTC: true}
	case deprecated.TimestampMicros:
		return &format.TimestampType{Unit: micros, IsAdjustedToUTC: true}
	case deprecated.Uint8, deprecated.Uint16, deprecated.Uint32, deprecated.Uint64:
		return &format.IntType{BitWidth: 8 << (converted - deprecated.Uint8)}
	case deprecated.Int8, deprecated.Int16, deprecated.Int32, deprecated.Int64:
		return &format.IntType{BitWidth: 8 << (converted - deprecated.Int8), IsSigned: true}
	}
	return nil
}

func placesOf(unit format.TimeUnit) int {
	switch unit.Value.(type) {
	case *format.MilliSeconds:
		return 3
	case *format.MicroSeconds:
		return 6
	}
	return 9
}
