package textio

import (
	"math"
	"strconv"
	"strings"
)

// ParseNumber reads a decimal number, with or without an exponent, or inf or
// nan. It rounds as strconv.ParseFloat does, but refuses Go's hexadecimal and
// underscores, which in a data file are names.
func ParseNumber(s string) (float64, bool) {
	if value, length := ShortNumber(s, '.'); length == len(s) && length > 0 {
		return value, true
	}
	if s == "" || !mayStartNumber(s[0]) || strings.ContainsAny(s, "_xX") {
		return 0, false
	}
	value, err := strconv.ParseFloat(s, 64)
	return value, err == nil
}

func mayStartNumber(c byte) bool {
	return c-'0' <= 9 || c == '-' || c == '+' || c == '.' || c|0x20 == 'i' || c|0x20 == 'n'
}

// IsFinite reports whether x is neither infinite nor NaN.
func IsFinite(x float64) bool {
	return math.Abs(x) <= math.MaxFloat64
}

// FormatNumber writes x with the fewest digits that read back as x, and with
// no exponent unless x is huge or tiny.
func FormatNumber(x float64) string {
	if size := math.Abs(x); size != 0 && (size < 1e-6 || size >= 1e21) {
		return strconv.FormatFloat(x, 'g', -1, 64)
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}
