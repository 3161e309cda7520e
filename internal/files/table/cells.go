package table

import (
	"strings"
)

// separator is the byte between cells. A space stands for any run of white space.
type separator byte

const spaces separator = ' '

// split appends the cells of one record.
func (s separator) split(record string, cells []string) []string {
	return s.splitUpTo(MaxColumns, record, cells)
}

// splitUpTo stops after the given column.
func (s separator) splitUpTo(last int, record string, cells []string) []string {
	if s == spaces {
		record = strings.TrimSpace(record)
	}
	for at := 0; at <= len(record) && len(cells) <= last; at++ {
		at = s.skipPadding(record, at)
		if at < len(record) && record[at] == '"' {
			if cell, length := s.quoted(record[at:]); length > 0 {
				cells = append(cells, cell)
				at += length
				continue
			}
		}
		start := at
		at = s.cellEnd(record, at)
		cell := strings.TrimSpace(record[start:at])
		if s == spaces && cell == "#" && len(cells) > 0 {
			break // a comment ends the line
		}
		cells = append(cells, cell)
	}
	return cells
}

func (s separator) skipPadding(text string, at int) int {
	for at < len(text) && (text[at] == ' ' || text[at] == '\t' && s != '\t') {
		at++
	}
	return at
}

// cellEnd finds the end of an unquoted cell.
func (s separator) cellEnd(text string, at int) int {
	if s == spaces {
		for at < len(text) && text[at] != ' ' && text[at] != '\t' {
			at++
		}
		return at
	}
	for at < len(text) && text[at] != byte(s) {
		at++
	}
	return at
}

// quoted reads the quoted cell that text starts with, and returns the distance
// to its separator. That is 0 if the quote is not closed at the end of a cell,
// and so is just part of a name.
func (s separator) quoted(text string) (cell string, length int) {
	// A quote within is doubled by most programs, but gets a backslash from R.
	for _, escaped := range [...]string{`""`, `\"`} {
		at, escapes := 1, 0
		for ; at < len(text); at++ {
			if text[at] == escaped[0] && strings.HasPrefix(text[at:], escaped) {
				at++
				escapes++
			} else if text[at] == '"' {
				break
			}
		}
		if at == len(text) {
			continue
		}
		end := s.skipPadding(text, at+1)
		if s == spaces && end > at+1 {
			end--
		} else if end < len(text) && text[end] != byte(s) && text[end] != '\n' {
			continue
		}
		if cell = text[1:at]; escapes > 0 {
			cell = strings.ReplaceAll(cell, escaped, `"`)
		}
		return strings.TrimSpace(cell), end
	}
	return "", 0
}

// recordLength measures the first record of text: a line, or several where a
// quoted cell holds a line break.
func (s separator) recordLength(text string) int {
	end := lineLength(text)
	if strings.IndexByte(text[:end], '"') < 0 || strings.Count(text[:end], `"`)%2 == 0 {
		return end
	}
	for at := 0; at < end; at++ {
		if at = s.skipPadding(text, at); at < end && text[at] == '"' {
			if _, length := s.quoted(text[at:]); length > 0 {
				if at += length; at > end {
					end = at + lineLength(text[at:])
				}
				continue
			}
		}
		at = s.cellEnd(text[:end], at)
	}
	return end
}

func lineLength(text string) int {
	if end := strings.IndexByte(text, '\n'); end >= 0 {
		return end
	}
	return len(text)
}
