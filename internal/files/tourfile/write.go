package tourfile

import (
	"bytes"
	"encoding/csv"
	"errors"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/maxtsp/maxtsp/internal/files/textio"
	"github.com/maxtsp/maxtsp/internal/files/tsplib"
)

// Format is a way to write an order.
type Format int

// The formats.
const (
	TSPLIB Format = iota
	CSV
	JSON
)

// FormatOf goes by the extension.
func FormatOf(path string) (Format, error) {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".tour":
		return TSPLIB, nil
	case ".csv":
		return CSV, nil
	case ".json":
		return JSON, nil
	}
	return 0, errors.New("the name must end in .tour, .csv or .json")
}

// Encode returns the content of a file. Only a TSPLIB tour uses the name.
func (r Report) Encode(format Format, name string) ([]byte, error) {
	switch format {
	case TSPLIB:
		return tsplib.FormatTour(name, "Weight "+textio.FormatNumber(float64(r.Weight)), r.Tour), nil
	case CSV:
		records := [][]string{{indexHeading, labelHeading}}
		for position, item := range r.Tour {
			records = append(records, []string{strconv.Itoa(item), asText(r.Labels[position])})
		}
		var out bytes.Buffer
		err := csv.NewWriter(&out).WriteAll(records)
		return out.Bytes(), err
	default:
		return r.JSON()
	}
}

const (
	indexHeading = "index"
	labelHeading = "label"
)

// asText keeps a label on one line, and keeps a spreadsheet from running it as
// a formula.
func asText(label string) string {
	label = textio.Printable(label)
	if isFormula(label) {
		return "'" + label
	}
	return label
}

func isFormula(cell string) bool {
	return strings.IndexAny(strings.TrimSpace(cell), "=+-@＝＋－＠") == 0
}
