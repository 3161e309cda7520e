package npz

import (
	"bufio"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/maxtsp/maxtsp/internal/files/array"
	"github.com/maxtsp/maxtsp/internal/files/naming"
	"github.com/maxtsp/maxtsp/internal/files/npy"
	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// Table is one array of an archive, and what the others say of it.
type Table struct {
	*array.Dense
	Labels []string // or nil
	Notes  []string
}

// Has reports whether an array has the name.
func (a *Archive) Has(name string) bool { return a.files[name] != nil }

// Names lists the first arrays, for a message.
func (a *Archive) Names() string { return quoteSome(a.names) }

// Dense reads the named array. With no name it reads the only array of numbers
// that has several columns, or if there is none the only one at all.
func (a *Archive) Dense(name string, check npy.ShapeCheck) (t Table, err error) {
	isChosen := name != ""
	if !isChosen {
		if name, err = a.onlyTable(); err != nil {
			return t, err
		}
	}
	err = a.unpack(name, func(r *bufio.Reader, size int64) error {
		t.Dense, t.Notes, err = npy.ReadTable(r, size, check)
		return err
	})
	if err != nil {
		return t, err
	}
	others := slices.DeleteFunc(slices.Clone(a.names), func(other string) bool { return other == name })
	labelsName, err := a.findLabels(&t, others)
	if others = slices.DeleteFunc(others, func(other string) bool { return other == labelsName }); len(others) > 0 && !isChosen {
		t.Notes = append(t.Notes, fmt.Sprintf("the array %s is read, and not %s: names count only as an array of strings, never of objects", textio.Quote(name), quoteSome(others)))
	}
	return t, err
}

func (a *Archive) onlyTable() (string, error) {
	var tables, vectors []string
	refusal := errors.New("the archive holds no array")
	for _, name := range a.names {
		header, err := a.header(name)
		columns := 0
		if err == nil {
			_, columns, err = header.TableShape()
		}
		switch {
		case err != nil:
			refusal = fmt.Errorf("the array %s: %w", textio.Quote(name), err)
		case columns > 1:
			tables = append(tables, name)
		default:
			vectors = append(vectors, name)
		}
	}
	// Beside an array that cannot be read, a vector is more likely to be its labels than the data.
	if tables == nil && len(vectors) == len(a.names) {
		tables = vectors
	}
	switch len(tables) {
	case 0:
		return "", refusal
	case 1:
		return tables[0], nil
	}
	return "", fmt.Errorf("the arrays %s could each be meant: choose one, as with -columns %s", quoteSome(tables), textio.Shorten(tables[0], 60))
}

func quoteSome(names []string) string { return textio.List(textio.QuoteAll(names)) }

// findLabels takes an array with a different value for most rows: of strings, or
// of integers if it is called ids or the like. Such a name is tried first.
func (a *Archive) findLabels(t *Table, names []string) (string, error) {
	isCalledNames := func(name string) bool {
		role := naming.RoleOf(strings.TrimSuffix(name, "s"))
		return role == naming.NameRole || role == naming.IndexRole
	}
	called := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !isCalledNames(name) })
	for _, name := range append(called, slices.DeleteFunc(slices.Clone(names), isCalledNames)...) {
		var labels []string
		header, err := a.header(name)
		switch {
		case err != nil: // which takes only numbers
			labels, err = a.texts(name, t.Rows)
		case isCalledNames(name) && header.Type.IsInteger() && slices.Equal(header.Shape, []int{t.Rows}):
			labels, err = a.integersAsText(name, header.Type)
		}
		if err != nil && !errors.Is(err, npy.ErrNotText) {
			return "", err
		}
		if naming.MostlyDiffer(labels) {
			t.Labels = labels
			return name, nil
		}
	}
	return "", nil
}

func (a *Archive) integersAsText(name string, t npy.Type) ([]string, error) {
	values, _, err := numbers[int64](a, name)
	texts := make([]string, len(values))
	for i, value := range values {
		if texts[i] = strconv.FormatInt(value, 10); t.Kind == npy.Unsigned {
			texts[i] = strconv.FormatUint(uint64(value), 10)
		}
	}
	return texts, err
}
