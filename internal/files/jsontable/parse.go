// Package jsontable presents JSON as a table, in the shapes that NumPy, pandas,
// R, NetworkX and people give it.
//
// It has its own scanner because encoding/json refuses the NaN and Infinity
// that Python writes, and cannot tell where a value stood.
package jsontable

import (
	"fmt"
	"slices"
	"strings"

	"github.com/maxtsp/maxtsp/internal/files/input"
	"github.com/maxtsp/maxtsp/internal/files/table"
	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// Document is the table in a JSON text.
type Document struct {
	*table.Table
	// Content is what the keys say that the rows are, if they do.
	Content input.Format
	// Key is the one that the rows stood under, if any.
	Key string
	// Nodes are the names that an edge list declares beside its edges, or nil.
	Nodes []string
	// Directed is what a graph says of itself: "true", "false" or nothing.
	Directed string
	// OuterKeys is "row" or "column" if the keys of an object were taken for the
	// names of those, which its syntax does not settle.
	OuterKeys string
}

// Recognize reports whether the text starts as JSON does, rather than as a
// title or a name in brackets.
func Recognize(text string) bool {
	s := source(text)
	start := s.skipSpace(0)
	second := s.at(s.skipSpace(start + 1))
	switch s.at(start) {
	case '{':
		return strings.IndexByte("\"'}\x00", second) >= 0
	case '[':
		if strings.IndexByte("[{\"']\x00", second) >= 0 {
			return true
		}
		end, err := s.skip(start, 1)
		return err == nil && (s.skipSpace(end) == len(s) || s.isContainer(s.skipSpace(end)))
	}
	return false
}

// Parse reads one JSON value, or a row on each line. If several keys hold
// matrices, it takes the preferred one, or else the first.
func Parse(text, preferred string) (Document, error) {
	s := source(text)
	start := s.skipSpace(0)
	if !s.isContainer(start) {
		return Document{}, s.expected(start, "an array or an object")
	}
	if s.isJSONLines(start) {
		return s.lines(start)
	}
	if s[start] == '{' {
		return s.object(start, preferred)
	}
	if first := s.firstMember(start); first < len(s) && !s.isContainer(first) {
		return s.flatArray(start)
	}
	r, end, err := s.array(start)
	if err == nil {
		err = s.finish(end)
	}
	if err != nil {
		return Document{}, err
	}
	return r.document()
}

func (s source) finish(end int) error {
	if end = s.skipSpace(end); end < len(s) {
		return s.expected(end, "the end of the file")
	}
	return nil
}

// isJSONLines reports whether the first line is a whole row and another follows.
func (s source) isJSONLines(start int) bool {
	line, rest, _ := strings.Cut(string(s[start:]), "\n")
	if !strings.HasPrefix(strings.TrimSpace(rest), line[:1]) {
		return false
	}
	_, err := source(line).skip(0, 1)
	return err == nil
}

func (s source) lines(start int) (Document, error) {
	r := &rows{source: s}
	for start < len(s) {
		end, err := r.add(start)
		if err != nil {
			return Document{}, err
		}
		start = s.skipSpace(end)
	}
	return r.document()
}

// array reads the members of a container as rows.
func (s source) array(start int) (r *rows, end int, err error) {
	r = &rows{source: s}
	members := s.open(start, 1)
	for members.next() {
		if members.end, err = r.add(members.value); err != nil {
			return nil, 0, err
		}
		if s[start] == '{' {
			r.names = append(r.names, members.key)
		}
	}
	if members.err == nil && len(r.starts) == 0 {
		members.err = s.place(start).Errorf("there are no rows: give an array of rows, such as [[0, 1], [1, 0]]")
	}
	return r, members.end, members.err
}

// embeddingsKey has the rows in the replies of several services. It may as well
// name a column, so it counts only where the other members are no columns.
const embeddingsKey = "embeddings"

// contents are the members of a document's outermost object that matter.
type contents struct {
	data    *rows
	dataKey string
	others  map[string]int // where the values stand, by their keys in lower case
	notes   []string
}

func (s source) contents(start int, preferred string) (contents, error) {
	c := contents{others: map[string]int{}}
	members := s.open(start, 1)
	for members.next() {
		key := strings.ToLower(members.key)
		content, isData := contentUnder(key)
		isData = isData || key == embeddingsKey && key == preferred && s.at(members.value) == '['
		earlier, _ := contentUnder(c.dataKey)
		switch {
		case !isData || !s.isContainer(members.value) || !s.isContainer(s.firstMember(members.value)):
			if slices.Contains(nameKeys(), key) || key == "columns" || key == "directed" {
				c.others[key] = members.value
			}
		case c.data == nil, key == preferred:
			c.dataKey = key
			c.data, members.end, members.err = s.array(members.value)
		case content != input.Matrix || earlier != input.Matrix:
			return c, s.place(members.value).Errorf("both %s and %s hold rows: keep one of them", textio.Quote(c.dataKey), textio.Quote(key))
		case c.dataKey != preferred:
			c.notes = append(c.notes, fmt.Sprintf("%q is read and %q is not: use -columns %s to choose it", c.dataKey, key, key))
		}
	}
	if members.err != nil {
		return c, members.err
	}
	return c, s.finish(members.end)
}

// object reads rows under a key such as "matrix", or else takes each key for
// the name of a row or a column.
func (s source) object(start int, preferred string) (Document, error) {
	c, err := s.contents(start, preferred)
	if err != nil {
		return Document{}, err
	}
	if c.data == nil {
		r, _, err := s.array(start)
		if err != nil && preferred != embeddingsKey && s.member(start, embeddingsKey) > 0 {
			return s.object(start, embeddingsKey)
		}
		if err != nil {
			return Document{}, s.place(start).Errorf(`the object has no rows that can be found: put them under "matrix", "edges" or "points"`)
		}
		return r.keyedDocument()
	}
	doc := Document{Key: c.dataKey}
	doc.Content, _ = contentUnder(c.dataKey)
	if c.data.names != nil && doc.Content != input.Points {
		return c.data.keyedDocument()
	}
	if err := doc.attachNames(c.data, c.others); err != nil {
		return Document{}, err
	}
	if at, found := c.others["directed"]; found {
		doc.Directed = strings.ToLower(s.cellAt(at))
	}
	plain, err := c.data.document()
	if err != nil {
		return Document{}, err
	}
	doc.Table, plain.Notes = plain.Table, c.notes
	return doc, nil
}

func (s source) firstMember(container int) int {
	if members := s.open(container, 1); members.next() {
		return members.value
	}
	return len(s)
}

func contentUnder(key string) (content input.Format, isData bool) {
	switch key {
	case "matrix", "similarity", "similarities", "distances", "durations", "distance_matrix", "similarity_matrix", "weights":
		return input.Matrix, true
	case "edges", "links":
		return input.Edges, true
	case "points", "coordinates", "coords":
		return input.Points, true
	}
	return "", key == "data" || key == "values" || key == "rows"
}

func nameKeys() []string {
	return []string{"labels", "names", "index", "nodes", "items", "ids"}
}

// attachNames adds the lists of names that stand beside the rows.
func (d *Document) attachNames(data *rows, lists map[string]int) error {
	s := data.source
	if at, found := lists["columns"]; found && data.header == nil {
		data.header = s.names(at)
	}
	for _, key := range nameKeys() {
		at, found := lists[key]
		if !found || s[at] != '[' {
			continue
		}
		names := s.names(at)
		switch {
		case d.Content == input.Edges:
			d.Nodes = names
		case len(names) != len(data.starts):
			return s.place(at).Errorf("%q has %d names for %d rows: give one name for each row", key, len(names), len(data.starts))
		default:
			data.names = names
		}
		break
	}
	return nil
}

// names reads an array of names, or of objects that have an id or a name.
func (s source) names(start int) (names []string) {
	if s[start] != '[' {
		return nil
	}
	for members := s.open(start, 1); members.next(); {
		name := members.cell()
		if s[members.value] == '{' {
			for fields := s.open(members.value, 2); fields.next(); {
				if fields.key == "name" || fields.key == "label" || fields.key == "id" {
					if name = fields.cell(); fields.key == "id" {
						break
					}
				}
			}
		}
		names = append(names, name)
	}
	return names
}
