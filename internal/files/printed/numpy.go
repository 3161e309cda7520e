package printed

import (
	"errors"
	"regexp"
	"strings"
)

// ErrAbridged is the error for a table that was printed with "..." for its middle.
var ErrAbridged = errors.New(`the table was printed with "..." in place of some rows or columns: save all of it, with numpy.savetxt or to_csv`)

// numPyStart matches "array([" and its like, and brackets around numbers that
// have no commas between them.
var numPyStart = regexp.MustCompile(`^\s*(?:((?:np\.)?(?:array|matrix|tensor)\()\[|\[\[? *[-+\w.]+ +[-+\w.]+[ \]])`)

// NumPy turns an array as print or repr shows it into JSON, with every number
// where it was. It returns nothing if the text is no such array.
func NumPy(text string) (json string, err error) {
	start := numPyStart.FindStringSubmatchIndex(text[:min(len(text), 256)])
	if start == nil || !strings.Contains(text, "]") {
		return "", nil
	}
	end, isCall := strings.LastIndexByte(text, ']')+1, start[2] >= 0
	if rest := strings.TrimSpace(text[end:]); isCall != strings.HasSuffix(rest, ")") || !isCall && rest != "" {
		return "", nil
	}
	if strings.Contains(text, "...") {
		return "", ErrAbridged
	}
	if isCall {
		return text[:start[2]] + strings.Repeat(" ", start[3]-start[2]) + text[start[3]:end], nil
	}
	return withCommas(text[:end]), nil
}

// withCommas puts a comma in the first space after each value. JSON as this
// project reads it allows one before a closing bracket.
func withCommas(text string) string {
	out, afterValue := []byte(text), false
	for i, c := range out {
		switch {
		case c == ' ' && afterValue:
			out[i], afterValue = ',', false
		case c > ' ':
			afterValue = c != '['
		}
	}
	return strings.TrimRight(string(out), ",")
}
