package printed

import (
	"strconv"
	"strings"

	"github.com/maxtsp/maxtsp/internal/files/table"
	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// WordVectors reads the text of GloVe and word2vec: on each line a word and its
// numbers, with single spaces between. A word may be anything, so there are no
// quotes and no comments. It returns nil for other text.
func WordVectors(text string) (*table.Table, error) {
	const linesToCheck = 100
	declared, hasCounts := declaredWords(text)
	dimensions, checked, hasWords := 0, 0, hasCounts
	for line := range strings.Lines(text) {
		checked++
		if checked == 1 && hasCounts {
			continue
		}
		fields := strings.SplitN(strings.TrimRight(line, " \n"), " ", table.MaxColumns)
		if dimensions == 0 {
			dimensions = len(fields) - 1
		}
		if dimensions < 2 || len(fields) != dimensions+1 || !isWord(fields[0]) || !areNumbers(fields[1:]) {
			return nil, nil
		}
		hasWords = hasWords || !areNumbers(fields[:1]) && !table.MeansMissing(fields[0])
		if checked == linesToCheck {
			break
		}
	}
	if !hasWords || dimensions == 0 || hasCounts && dimensions != declared.dimensions {
		return nil, nil
	}
	t := table.SplitLines(text,
		func(number int, _ string) bool { return number > 1 || !hasCounts },
		func(line string, cells []string) []string { return splitVector(line, dimensions, cells) })
	if hasCounts && t.Len() != declared.words {
		return nil, textio.Errorf(1, "%d words are declared, but %d follow: correct the count, or see whether the file was cut short", declared.words, t.Len())
	}
	t.Named = true
	return t, nil
}

type counts struct{ words, dimensions int }

// declaredWords reads word2vec's first line.
func declaredWords(text string) (c counts, found bool) {
	line, _, _ := strings.Cut(text, "\n")
	words, dimensions, _ := strings.Cut(strings.TrimSpace(line), " ")
	var errWords, errDimensions error
	c.words, errWords = strconv.Atoi(words)
	c.dimensions, errDimensions = strconv.Atoi(dimensions)
	return c, errWords == nil && errDimensions == nil
}

// isWord leaves indented lines and quoted names to the reader of tables.
func isWord(field string) bool {
	isQuoted := len(field) > 2 && field[0] == '"' && field[len(field)-1] == '"'
	return field != "" && !isQuoted && !strings.Contains(field, "\t")
}

func areNumbers(fields []string) bool {
	for _, field := range fields {
		if _, isNumber := textio.ParseNumber(field); !isNumber {
			return false
		}
	}
	return true
}

// splitVector lets a word hold spaces, as a few of GloVe's do, but no numbers.
func splitVector(line string, dimensions int, cells []string) []string {
	for field := range strings.SplitSeq(strings.TrimRight(line, " "), " ") {
		cells = append(cells, field)
		if len(cells) > table.MaxColumns {
			return cells
		}
	}
	if extra := len(cells) - 1 - dimensions; extra > 0 && !areNumbers(cells[extra:extra+1]) {
		cells[0] = strings.Join(cells[:extra+1], " ")
		cells = append(cells[:1], cells[extra+1:]...)
	}
	return cells
}
