package textio

import (
	"math"
	"math/bits"
)

// ShortNumber is the fast path of the readers, at several times the speed of
// strconv.ParseFloat and with the same rounding. It reads the number that s
// starts with and returns its length. That is 0 if there is none, or if it has
// over 19 digits or an unusual exponent, which are left to strconv.
func ShortNumber(s string, decimalMark byte) (value float64, length int) {
	start := 0
	if s != "" && s[0] == '-' {
		start = 1
	}
	var mantissa uint64
	i := start
	for ; i < len(s) && s[i]-'0' <= 9; i++ {
		mantissa = mantissa*10 + uint64(s[i]-'0')
	}
	digits, decimals := i-start, 0
	if i < len(s) && s[i] == decimalMark {
		mark := i
		for i++; i < len(s) && s[i]-'0' <= 9; i++ {
			mantissa = mantissa*10 + uint64(s[i]-'0')
		}
		decimals = i - mark - 1
	}
	if digits += decimals; digits == 0 || digits > maxDigits {
		return 0, 0
	}
	if i < len(s) && s[i]|0x20 == 'e' {
		exponent, length := shortExponent(s[i+1:])
		if length == 0 {
			return 0, 0
		}
		decimals, i = decimals-exponent, i+1+length
	}
	// Up to 2⁵³ and 10²², both operands are exact, so one operation rounds correctly.
	switch isExact := mantissa <= 1<<53; {
	case isExact && decimals == 0:
		value = float64(int64(mantissa))
	case isExact && decimals > 0 && decimals <= 22:
		value = float64(int64(mantissa)) / math.Pow10(decimals)
	case isExact && decimals < 0 && decimals >= -22:
		value = float64(int64(mantissa)) * math.Pow10(-decimals)
	case mantissa > 0 && decimals >= 0 && decimals <= maxPowerOfFive:
		value = divide(mantissa, decimals)
	default:
		return 0, 0
	}
	if start == 1 {
		value = -value
	}
	return value, i
}

// The most digits, and the highest power of five, that a uint64 always holds.
const maxDigits, maxPowerOfFive = 19, 27

// shortExponent reads a sign and two digits, which is how C and Python write one.
func shortExponent(s string) (exponent, length int) {
	if len(s) < 3 || s[0] != '+' && s[0] != '-' || s[1]-'0' > 9 || s[2]-'0' > 9 || len(s) > 3 && s[3]-'0' <= 9 {
		return 0, 0
	}
	if exponent = int(s[1]-'0')*10 + int(s[2]-'0'); s[0] == '-' {
		exponent = -exponent
	}
	return exponent, 3
}

// divide returns mantissa / 10^decimals, correctly rounded. The quotient by the
// power of five has at least 62 bits, and its last is set if there was a
// remainder, so the conversion to 53 bits rounds as the exact value would.
func divide(mantissa uint64, decimals int) float64 {
	power := uint64(1)
	for base, rest := uint64(5), decimals; rest > 0; base, rest = base*base, rest>>1 {
		if rest&1 == 1 {
			power *= base
		}
	}
	up, down := bits.LeadingZeros64(mantissa), bits.LeadingZeros64(power)
	mantissa <<= up
	quotient, remainder := bits.Div64(mantissa>>2, mantissa<<62, power<<down)
	const bias, fractionBits = 1023, 52
	scale := math.Float64frombits(uint64(bias+down-up-62-decimals) << fractionBits)
	return float64(int64(quotient|min(remainder, 1))) * scale
}
