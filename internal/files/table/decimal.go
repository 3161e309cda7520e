package table

import (
	"fmt"
	"strings"

	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// findDecimalMark goes by the numbers that make sense with one mark only. One
// such as 1,234 makes sense with both.
func (d *delimited) findDecimalMark(t *Table) error {
	const enough = 200
	t.DecimalMark = '.'
	var (
		points, commas int
		doubt          string
		doubtAt        textio.Place
		cells          []string
	)
	if !d.mayHaveDecimalComma() {
		return nil
	}
	for row := 0; row < d.Len() && points+commas < enough; row++ {
		cells = d.Cells(row, cells)
		for column, cell := range cells {
			if !strings.ContainsAny(cell, ".,") {
				continue
			}
			_, withPoint := textio.ParseLocal(cell, '.')
			switch _, withComma := textio.ParseLocal(cell, ','); {
			case withPoint && withComma:
				if doubt == "" || !strings.Contains(doubt, ",") && strings.Contains(cell, ",") {
					doubt, doubtAt = cell, d.Place(row, column)
				}
			case withPoint:
				points++
			case withComma:
				commas++
			}
		}
	}
	hasComma := strings.Contains(doubt, ",")
	switch {
	case commas > points:
		t.DecimalMark = ','
	case points > 0 || doubt == "":
	case d.separator == ';':
		if hasComma {
			t.DecimalMark = ','
		}
		t.Notes = append(t.Notes, fmt.Sprintf("%s: %s is read as a decimal fraction, not as thousands", doubtAt, textio.Quote(doubt)))
	case hasComma:
		return doubtAt.Errorf("%s may have a decimal comma or a thousands separator: save the numbers with decimal points and no separators", textio.Quote(doubt))
	}
	return nil
}

// mayHaveDecimalComma spares most files a second pass.
func (d *delimited) mayHaveDecimalComma() bool {
	switch d.separator {
	case ';':
		return strings.Contains(d.text, ",") || strings.Contains(d.text, ".")
	case ',':
		// Such a number has to be quoted.
		for text := d.text; ; {
			_, after, found := strings.Cut(text, `"`)
			if !found {
				return false
			}
			cell := after[:min(len(after), 64)]
			cell, _, _ = strings.Cut(cell, `"`)
			if comma := strings.IndexByte(cell, ','); comma > 0 && cell[comma-1]-'0' <= 9 {
				return true
			}
			text = after
		}
	default:
		return strings.Contains(d.text, ",")
	}
}
