package jsontable

import (
	"encoding/json"
	"strings"
	"unicode/utf8"

	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// source is a JSON text. A value in it is known by the offset of its first byte.
type source string

// at returns the byte at an offset, or 0 at the end.
func (s source) at(offset int) byte {
	if offset < len(s) {
		return s[offset]
	}
	return 0
}

func (s source) isContainer(value int) bool {
	return s.at(value) == '[' || s.at(value) == '{'
}

// isString allows the single quotes with which Python prints a dict.
func (s source) isString(value int) bool {
	return s.at(value) == '"' || s.at(value) == '\''
}

func (s source) place(offset int) textio.Place {
	before := string(s[:offset])
	lineStart := strings.LastIndexByte(before, '\n') + 1
	return textio.Place{Line: strings.Count(before, "\n") + 1, Column: utf8.RuneCountInString(before[lineStart:]) + 1}
}

func (s source) expected(offset int, what string) error {
	if offset >= len(s) {
		return s.place(len(s)).Errorf("the JSON ends where %s should follow: see whether the file was cut short", what)
	}
	found, _ := utf8.DecodeRuneInString(string(s[offset:]))
	return s.place(offset).Errorf("the JSON has %q where %s should be", found, what)
}

// skipSpace also skips // comments.
func (s source) skipSpace(offset int) int {
	for ; offset < len(s); offset++ {
		if s[offset] == '/' && s.at(offset+1) == '/' {
			for offset+1 < len(s) && s[offset+1] != '\n' {
				offset++
			}
		} else if s[offset] > ' ' {
			break
		}
	}
	return offset
}

// cursor walks the members of an array or an object.
type cursor struct {
	source source
	depth  int
	closer byte
	// end is the offset after the last value passed, and in the end after the
	// container. A caller that has walked the current value itself sets it.
	end   int
	key   string
	value int // 0 before the first member
	err   error
}

func (s source) open(container, depth int) cursor {
	c := cursor{source: s, depth: depth, closer: s[container] + 2, end: container + 1} // ASCII has "[\]" and "{|}"
	if depth > textio.MaxDepth {
		c.err = s.place(container).Errorf("the JSON is nested deeper than the limit of %d levels: give an array of rows", textio.MaxDepth)
	}
	return c
}

// next moves to the next member, and reports whether there is one.
func (c *cursor) next() bool {
	if c.err == nil && c.end <= c.value {
		c.end, c.err = c.source.skip(c.value, c.depth+1)
	}
	if c.err != nil {
		return false
	}
	s := c.source
	at := s.skipSpace(c.end)
	if c.value > 0 && s.at(at) != c.closer {
		if s.at(at) != ',' {
			c.err = s.expected(at, "a comma or "+string(c.closer))
			return false
		}
		at = s.skipSpace(at + 1)
	}
	if s.at(at) == c.closer {
		c.end = at + 1
		return false
	}
	if c.closer == '}' {
		if !s.isString(at) {
			c.err = s.expected(at, "a name in double quotes")
			return false
		}
		if c.key, at, c.err = s.text(at); c.err != nil {
			return false
		}
		if at = s.skipSpace(at); s.at(at) != ':' {
			c.err = s.expected(at, "a colon")
			return false
		}
		at = s.skipSpace(at + 1)
	}
	c.value, c.end = at, at
	return true
}

// member returns where the value of an object's key stands, or 0.
func (s source) member(object int, key string) int {
	for members := s.open(object, 2); members.next(); {
		if members.key == key {
			return members.value
		}
	}
	return 0
}

// cellAt is cursor.cell for a value that has been checked.
func (s source) cellAt(value int) string {
	c := cursor{source: s, value: value}
	return c.cell()
}

// cell passes the current value and returns it as a table's cell: a string
// decoded, null as nothing, and anything else as it is written.
func (c *cursor) cell() (cell string) {
	if c.source.isString(c.value) {
		cell, c.end, c.err = c.source.text(c.value)
		return strings.TrimSpace(cell)
	}
	if c.end, c.err = c.source.skip(c.value, c.depth+1); c.err != nil {
		return ""
	}
	if cell = string(c.source[c.value:c.end]); cell == "null" {
		return ""
	}
	return cell
}

// skip returns the offset after a value. A bare word is not checked here, since
// the table's reader can say more about a faulty number.
func (s source) skip(value, depth int) (end int, err error) {
	switch s.at(value) {
	case '"', '\'':
		_, end, err = s.text(value)
		return end, err
	case '[', '{':
		members := s.open(value, depth)
		for members.next() {
		}
		return members.end, members.err
	}
	for end = value; end < len(s) && inWord(s[end]); end++ {
	}
	if end == value {
		return 0, s.expected(value, "a value")
	}
	return end, nil
}

func inWord(c byte) bool {
	return c-'0' <= 9 || c == '.' || c == '-' || c|0x20-'a' < 26 || c == '+'
}

// text decodes the string at an offset.
func (s source) text(quote int) (text string, end int, err error) {
	escaped := false
	for end = quote + 1; end < len(s) && s[end] != s[quote]; end++ {
		if s[end] == '\\' {
			escaped = true
			end++
		}
	}
	if end >= len(s) {
		return "", 0, s.place(quote).Errorf("the JSON string is never closed: see whether the file was cut short")
	}
	if !escaped {
		return string(s[quote+1 : end]), end + 1, nil
	}
	var decoded string
	if err := json.Unmarshal([]byte(s[quote:end+1]), &decoded); err != nil {
		return "", 0, s.place(quote).Errorf("the JSON string is faulty: %w", err)
	}
	return decoded, end + 1, nil
}
