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
	if s == "" || !mayStartNumber(s[0]) || strings.IndexByte(s, '_') >= 0 {
		return 0, false
	}
	if digits := strings.TrimLeft(s, "+-"); len(digits) > 1 && digits[1]|0x20 == 'x' {
		return 0, false
	}
	value, err := strconv.ParseFloat(s, 64)
	return value, err == nil
}

func mayStartNumber(c byte) bool {
	return c-'0' <= 9 || c == '-' || c == '+' || c == '.' || c|0x20 == 'i' || c|0x20 == 'n'
}

// ShortNumber is the fast path of the readers. It reads the number that s
// starts with, up to any exponent, and returns its length, or 0 if there is
// none of at most 15 digits. Such digits and their power of ten are both exact
// in a float64, so one division rounds correctly.
func ShortNumber(s string, decimalMark byte) (value float64, length int) {
	const maxDigits = 15
	start := 0
	if s != "" && s[0] == '-' {
		start = 1
	}
	var mantissa int64
	i := start
	for ; i < len(s) && s[i]-'0' <= 9; i++ {
		mantissa = mantissa*10 + int64(s[i]-'0')
	}
	digits, decimals := i-start, 0
	if i < len(s) && s[i] == decimalMark {
		for i++; i < len(s) && s[i]-'0' <= 9; i++ {
			mantissa = mantissa*10 + int64(s[i]-'0')
			decimals++
		}
	}
	if digits += decimals; digits == 0 || digits > maxDigits {
		return 0, 0
	}
	value = float64(mantissa)
	if decimals > 0 {
		value /= math.Pow10(decimals)
	}
	if start == 1 {
		value = -value
	}
	return value, i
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
