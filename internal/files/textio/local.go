package textio

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// ParseLocal reads a number as a spreadsheet shows it: with the given decimal
// mark, '.' or ',', and perhaps grouped thousands, a typographic minus or a
// percent sign.
func ParseLocal(s string, decimalMark byte) (float64, bool) {
	const longest = 512 // the largest float64 has 309 digits
	if len(s) > longest {
		return 0, false
	}
	if value, length := ShortNumber(s, decimalMark); length == len(s) {
		return value, length > 0
	}
	if s[0] < utf8.RuneSelf && s[0] != decimalMark && !mayStartNumber(s[0]) {
		return 0, false
	}
	s, isPercent := strings.CutSuffix(strings.Map(plainRune, s), "%")
	s = strings.Replace(strings.TrimSpace(s), "∞", "inf", 1)
	value, ok := parseWithMark(ungroup(s, decimalMark), decimalMark)
	if isPercent {
		value /= 100
	}
	return value, ok
}

func parseWithMark(s string, decimalMark byte) (float64, bool) {
	if decimalMark == '.' {
		return ParseNumber(s)
	}
	if strings.IndexByte(s, '.') >= 0 {
		return 0, false
	}
	if at := strings.IndexByte(s, decimalMark); at >= 0 {
		return ParseNumber(s[:at] + "." + s[at+1:])
	}
	return ParseNumber(s)
}

func plainRune(r rune) rune {
	switch r {
	case '−', '–':
		return '-'
	case '\u00a0', '\u2009', '\u202f':
		return ' '
	case '’':
		return '\''
	}
	if folded := width.LookupRune(r).Folded(); folded != 0 {
		return folded
	}
	return r
}

// ungroup removes thousands separators, if they all stand where they belong.
func ungroup(s string, decimalMark byte) string {
	digits := strings.TrimLeft(s, "+-")
	whole, _, _ := strings.Cut(digits, string(decimalMark))
	first := strings.IndexAny(whole, ".,' ")
	if first < 1 || first > 3 || whole[0] == '0' {
		return s
	}
	groups := strings.Split(whole, whole[first:first+1])
	for _, group := range groups[1:] {
		if len(group) != 3 || strings.Trim(group, "0123456789") != "" {
			return s
		}
	}
	return s[:len(s)-len(digits)] + strings.Join(groups, "") + digits[len(whole):]
}
