package tsplib

import (
	"slices"
	"sort"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/maxtsp/maxtsp/internal/files/memory"
	"github.com/maxtsp/maxtsp/internal/files/textio"
)

const (
	keyType         = "TYPE"
	keyDimension    = "DIMENSION"
	keyWeightType   = "EDGE_WEIGHT_TYPE"
	keyWeightFormat = "EDGE_WEIGHT_FORMAT"

	sectionNodes   = "NODE_COORD_SECTION"
	sectionWeights = "EDGE_WEIGHT_SECTION"
	sectionDisplay = "DISPLAY_DATA_SECTION"
	sectionFixed   = "FIXED_EDGES_SECTION"
	sectionTour    = "TOUR_SECTION"
)

// document is a file split into its keys and its sections of numbers.
type document struct {
	fileType  string // the TYPE that the caller expects
	dimension int    // 0 if not declared
	keys      map[string]key
	sections  map[string]*section
}

type key struct {
	value string
	line  int
}

// word is the first word of the value, in capitals.
func (k key) word() string {
	word, _ := splitKeyword(strings.TrimLeft(k.value, `"'`))
	return word
}

type section struct {
	name    string
	line    int
	numbers []float64
	lines   lineIndex
}

// lineIndex has an entry for each line of a section that holds numbers.
type lineIndex []lineStart

type lineStart struct {
	line  int
	first int // the index of the line's first number
}

func (index lineIndex) lineOf(number int) int {
	after := sort.Search(len(index), func(i int) bool { return index[i].first > number })
	if after == 0 {
		return 0
	}
	return index[after-1].line
}

// Recognize reports whether the text is TSPLIB: near its top, a line opens a
// section or gives one of the keys that no table's title would.
func Recognize(text string) bool {
	for line := range strings.Lines(text[:min(len(text), 64<<10)]) {
		keyword, value := splitKeyword(strings.TrimSpace(line))
		switch keyword {
		case keyWeightType, keyWeightFormat, sectionNodes, sectionWeights, sectionTour, "EDGE_DATA_FORMAT", "EDGE_DATA_SECTION":
			return true
		case keyType:
			switch (key{value: value}).word() {
			case "TSP", "ATSP", "HCP", "SOP", "CVRP", "TOUR":
				return strings.Contains(line, ":")
			}
		}
	}
	return false
}

// splitKeyword splits "Key : value", "key=value" or "KEY value".
func splitKeyword(line string) (keyword, value string) {
	end := strings.IndexFunc(line, func(r rune) bool {
		return r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r)
	})
	if end < 0 {
		end = len(line)
	}
	value = strings.TrimLeft(strings.TrimSpace(line[end:]), ":=")
	return strings.ToUpper(line[:end]), strings.TrimSpace(value)
}

func scan(text, fileType string) (*document, error) {
	doc := &document{fileType: fileType, keys: map[string]key{}, sections: map[string]*section{}}
	var open *section
	for number := 1; text != ""; number++ {
		var line string
		line, text, _ = strings.Cut(text, "\n")
		line = strings.TrimSpace(line)
		for line != "" && line[0] != '#' {
			if open != nil {
				if line = open.readNumbers(line, number); line == "" || line[0] == '#' {
					break
				}
			}
			keyword, value := splitKeyword(line)
			var err error
			switch {
			case keyword == "EOF":
				return doc, nil
			case strings.HasSuffix(keyword, "_SECTION") || keyword == "FIXED_EDGES":
				open, err = doc.open(keyword, number, len(text))
				line = value
			case open != nil && !isKeyLine(keyword, line):
				err = textio.Errorf(number, "%s in the %s is not a number: write numbers like 12 or 3.5, with spaces between them", textio.Quote(strings.Fields(line)[0]), open.name)
			default:
				err = doc.set(keyword, key{value, number})
				line = ""
			}
			if err != nil {
				return nil, err
			}
		}
	}
	return doc, nil
}

// isKeyLine tells a key that follows a section from a faulty number within it.
func isKeyLine(keyword, line string) bool {
	return keyword != "" && unicode.IsLetter(rune(keyword[0])) && strings.Contains(line, ":")
}

// set records a key. Those that do not bear on the weights, such as COMMENT,
// and any free text above the data are passed over.
func (d *document) set(keyword string, k key) error {
	if !slices.Contains([]string{keyType, keyDimension, keyWeightType, keyWeightFormat}, keyword) {
		return nil
	}
	if earlier, seen := d.keys[keyword]; seen && earlier.word() != k.word() {
		return textio.Errorf(k.line, "%s contradicts line %d: remove one of the two", keyword, earlier.line)
	}
	d.keys[keyword] = k
	switch keyword {
	case keyType:
		return d.checkType(k)
	case keyDimension:
		digits, _, _ := strings.Cut(k.value, " ")
		size, err := strconv.ParseInt(digits, 10, 32)
		if err != nil || size < 1 {
			return textio.Errorf(k.line, "DIMENSION %s is not a possible number of nodes: give their true count", textio.Quote(k.value))
		}
		d.dimension = int(size)
	}
	return nil
}

func (d *document) checkType(k key) error {
	found := k.word()
	if found == d.fileType || (found == "STSP" || found == "ATSP") && d.fileType == "TSP" {
		return nil
	}
	if d.fileType == "TOUR" {
		return textio.Errorf(k.line, "the TYPE is %s, but a tour has TYPE TOUR", textio.Quote(k.value))
	}
	what, known := map[string]string{
		"HCP":  "a Hamiltonian cycle problem, which has no weights",
		"SOP":  "a sequential ordering problem",
		"CVRP": "a vehicle routing problem",
		"TOUR": "a tour, not a problem",
	}[found]
	if !known {
		return textio.Errorf(k.line, "TYPE %s is not supported: only problems of TYPE TSP or ATSP can be solved", textio.Quote(k.value))
	}
	return textio.Errorf(k.line, "TYPE %s is %s: only problems of TYPE TSP or ATSP can be solved", found, what)
}

// open starts a section, with bytesLeft of the text still to read.
func (d *document) open(name string, line, bytesLeft int) (*section, error) {
	s := &section{name: name, line: line}
	switch name {
	case sectionNodes, sectionDisplay, sectionFixed, sectionTour:
	case "FIXED_EDGES":
		s.name = sectionFixed
	case sectionWeights:
		// A number takes two bytes at least, which caps what a false header can reserve.
		if layout, known := layoutNamed(d.keys[keyWeightFormat].word()); known {
			count := int(min(layout.count(d.dimension), float64(bytesLeft/2+1)))
			if err := memory.Check(8 * int64(count)); err != nil {
				return nil, err
			}
			s.numbers = make([]float64, 0, count)
		}
	default:
		return nil, textio.Errorf(line, "%s is not supported: give a complete graph, by a NODE_COORD_SECTION or an EDGE_WEIGHT_SECTION", textio.Shorten(name, 40))
	}
	if earlier := d.sections[s.name]; earlier != nil {
		return nil, textio.Errorf(line, "there is already a %s on line %d: keep one problem in a file", s.name, earlier.line)
	}
	d.sections[s.name] = s
	return s, nil
}

// readNumbers takes the numbers that the line starts with and returns the rest.
func (s *section) readNumbers(line string, lineNumber int) (rest string) {
	numbers := s.numbers
	for line != "" {
		if line[0] == ' ' {
			line = line[1:]
			continue
		}
		value, length := textio.ShortNumber(line, '.')
		if length == 0 || length < len(line) && line[length] != ' ' {
			if length = wordLength(line); length == 0 {
				line = strings.TrimLeftFunc(line, unicode.IsSpace)
				continue
			}
			var isNumber bool
			if value, isNumber = textio.ParseNumber(line[:length]); !isNumber {
				break
			}
		}
		numbers = append(numbers, value)
		line = line[length:]
	}
	if len(numbers) > len(s.numbers) {
		s.lines = append(s.lines, lineStart{line: lineNumber, first: len(s.numbers)})
	}
	s.numbers = numbers
	return line
}

func wordLength(s string) int {
	for at, r := range s {
		if (r <= ' ' || r >= utf8.RuneSelf) && unicode.IsSpace(r) {
			return at
		}
	}
	return len(s)
}
