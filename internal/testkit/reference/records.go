package reference

import (
	"encoding/csv"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// asInHeading is the number of fields of a table that may have any width.
const asInHeading = 0

// readRecords reads a table, gzipped or not, and leaves out its heading.
func readRecords(path string, separator rune, fields int) ([][]string, error) {
	text, err := textio.ReadFile(path)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	records, err := parseRecords(text.Body, separator, fields)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return records, nil
}

func parseRecords(text string, separator rune, fields int) ([][]string, error) {
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.FieldsPerRecord = separator, fields
	records, err := reader.ReadAll()
	return records[min(1, len(records)):], err
}

// parseNumber returns NaN for a value that is unknown or missing.
func parseNumber(cell string) (float64, error) {
	if cell == "-" || cell == "NA" {
		return math.NaN(), nil
	}
	return strconv.ParseFloat(cell, 64)
}

func parseNumbers(cells []string) ([]float64, error) {
	numbers := make([]float64, len(cells))
	for i, cell := range cells {
		number, err := parseNumber(cell)
		if err != nil {
			return nil, err
		}
		numbers[i] = number
	}
	return numbers, nil
}
