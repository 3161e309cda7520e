package load

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/maxtsp/maxtsp/internal/files/input"
	"github.com/maxtsp/maxtsp/internal/files/sheet"
)

// saving is one way to save a symmetric matrix.
type saving struct {
	size      int
	names     string // "words", "from 0", "from 1" or "mixed"
	header    bool
	rowNames  bool
	corner    string // or "none"
	half      string // "both", "lower" or "upper"
	diagonal  string
	filler    string // for the other half, or "none"
	separator string
	whole     bool // the weights are whole numbers
	title     string
}

func (s saving) labels() []string {
	labels := make([]string, s.size)
	for i := range labels {
		switch {
		case s.names == "from 0":
			labels[i] = strconv.Itoa(i)
		case s.names == "from 1", !s.header && !s.rowNames:
			labels[i] = strconv.Itoa(i + 1)
		case s.names == "mixed" && i%3 == 1:
			labels[i] = strconv.Itoa(1990 + i)
		default:
			labels[i] = fmt.Sprintf("n%c%c", 'a'+i%26, 'a'+i/26)
		}
	}
	return labels
}

func (s saving) weights() [][]float64 {
	rng := rand.New(rand.NewPCG(uint64(s.size), 1))
	m := make([][]float64, s.size)
	for i := range m {
		m[i] = make([]float64, s.size)
		for j := range i {
			if m[i][j] = float64(10 + rng.IntN(90)); !s.whole {
				m[i][j] = (m[i][j] + 0.5) / 100
			}
			m[j][i] = m[i][j]
		}
	}
	return m
}

func (s saving) text() string {
	labels, lines := s.labels(), []string{}
	if s.header {
		header := labels
		if s.rowNames && s.corner != "none" {
			header = append([]string{s.corner}, labels...)
		}
		lines = append(lines, strings.Join(header, s.separator))
	}
	for i, row := range s.weights() {
		var cells []string
		if s.rowNames {
			cells = append(cells, labels[i])
		}
		for j, weight := range row {
			cell := strconv.FormatFloat(weight, 'f', -1, 64)
			if s.separator == ";" {
				cell = strings.Replace(cell, ".", ",", 1)
			}
			if i == j {
				cell = s.diagonal
			} else if s.half == "lower" && j > i || s.half == "upper" && j < i {
				cell = s.filler
			}
			if cell != "none" {
				cells = append(cells, cell)
			}
		}
		lines = append(lines, strings.Join(cells, s.separator))
	}
	return s.title + strings.Join(lines, "\n") + "\n"
}

// isPossible leaves out the combinations that no program or person writes.
func (s saving) isPossible() bool {
	leavesNoTrace := func(cell string) bool { return cell == "none" || cell == "" && s.separator == " " }
	switch {
	case s.corner != "" && (!s.header || !s.rowNames), s.names != "words" && !s.header && !s.rowNames:
		return false
	case s.half == "both":
		return s.filler == "" && !leavesNoTrace(s.diagonal)
	}
	return s.diagonal != "none" && (!leavesNoTrace(s.diagonal) || leavesNoTrace(s.filler)) && (s.diagonal != "" || s.filler != "none") ||
		s.diagonal == "none" && s.filler == "none"
}

// isPlain says that the file can be read in one way only.
func (s saving) isPlain() bool {
	hasNumbersForNames := s.names != "words"
	hasDiagonal := s.diagonal != "" && s.diagonal != "none"
	isFull := s.half == "both" || s.filler == "NA" || s.filler == "0"
	switch {
	case s.size < 4:
		return s.half == "both" && (s.diagonal == "0" || s.diagonal == "1") && s.size == 3 && (!hasNumbersForNames || s.header && s.rowNames)
	case hasNumbersForNames:
		return isFull && (s.diagonal == "0" || s.diagonal == "1") || s.header && s.rowNames && s.corner == "id"
	}
	return s.header || hasDiagonal || isFull
}

func vary[T any](savings []saving, set func(*saving, T), values ...T) []saving {
	var varied []saving
	for _, s := range savings {
		for _, value := range values {
			set(&s, value)
			varied = append(varied, s)
		}
	}
	return varied
}

func everySaving() []saving {
	savings := []saving{{}}
	savings = vary(savings, func(s *saving, v string) { s.names = v }, "words", "from 0", "from 1", "mixed")
	savings = vary(savings, func(s *saving, v bool) { s.header = v }, false, true)
	savings = vary(savings, func(s *saving, v bool) { s.rowNames = v }, false, true)
	savings = vary(savings, func(s *saving, v string) { s.corner = v }, "", "id", "none")
	savings = vary(savings, func(s *saving, v string) { s.half = v }, "both", "lower", "upper")
	savings = vary(savings, func(s *saving, v string) { s.diagonal = v }, "0", "1", "", "NA", "x", "none")
	savings = vary(savings, func(s *saving, v string) { s.filler = v }, "", "NA", "0", "none")
	savings = vary(savings, func(s *saving, v string) { s.separator = v }, ",", ";", " ")
	savings = slices.DeleteFunc(savings, func(s saving) bool { return !s.isPossible() })
	savings = vary(savings, func(s *saving, v int) { s.size = v }, 3, 4, 5, 11)
	for i := 3; i < len(savings); i += 4 * 13 {
		savings[i].size = 2 * sheet.SampleSize
	}
	for i := range savings {
		rng := rand.New(rand.NewPCG(uint64(i), 2))
		savings[i].whole = rng.IntN(2) == 0
		savings[i].title = []string{"", "", "# made by hand\n", "Similarity\n\n"}[rng.IntN(4)]
	}
	return savings
}

// someSavings are a seeded third of them, which keeps the tests quick.
func someSavings() []saving {
	rng := rand.New(rand.NewPCG(4, 5))
	return slices.DeleteFunc(everySaving(), func(saving) bool { return rng.IntN(3) > 0 })
}

func TestTheLayoutsOfAMatrixAreReadRightOrRefused(t *testing.T) {
	t.Parallel()
	for _, s := range someSavings() {
		d, err := parse(s.text())
		problem := ""
		switch {
		case err != nil && s.isPlain():
			problem = "refused: " + err.Error()
		case err != nil:
		case !slices.Equal(d.Labels, s.labels()) || !assert.ObjectsAreEqual(s.weights(), offDiagonal(d)):
			if s.isPlain() || len(d.Notes) == 0 {
				problem = fmt.Sprint("misread: ", d.Description, d.Labels, d.Notes)
			}
		}
		if problem != "" {
			t.Errorf("%+v\n%s%s", s, s.text(), problem)
		}
	}
}

// A damaged matrix may be repaired from its other half, but must not turn
// into another problem without a word.
func TestADamagedMatrixIsNeverMisreadInSilence(t *testing.T) {
	t.Parallel()
	for i, s := range someSavings() {
		if !s.isPlain() || s.half != "both" || s.size > sheet.SampleSize {
			continue
		}
		s.title = ""
		rng := rand.New(rand.NewPCG(uint64(i), 3))
		for damage := range 14 {
			rows := strings.Split(strings.TrimSuffix(s.text(), "\n"), "\n")
			row := len(rows) - 1 - rng.IntN(s.size)
			cells := strings.Split(rows[row], s.separator)
			column := len(cells) - 1 - rng.IntN(s.size)
			switch damage % 7 {
			case 0:
				cells = slices.Delete(cells, column, column+1)
			case 1:
				cells = slices.Insert(cells, column, "7")
			case 2:
				cells = nil
			default:
				cells[column] = []string{"", "NA", "oops", "7"}[damage%7-3]
			}
			rows[row] = strings.Join(cells, s.separator)
			text := strings.Join(rows, "\n") + "\n"
			d, err := parse(text)
			if err != nil || len(d.Notes) > 0 || assert.ObjectsAreEqual(s.weights(), offDiagonal(d)) {
				continue
			}
			if isSymmetric(offDiagonal(d)) {
				t.Errorf("%+v\n%smisread: %s %v", s, text, d.Description, d.Labels)
			}
		}
	}
}

func isSymmetric(m [][]float64) bool {
	agree := true
	input.EachPair(len(m), func(i, j int) { agree = agree && m[i][j] == m[j][i] })
	return agree
}
