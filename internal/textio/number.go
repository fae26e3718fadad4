package textio

import (
	"bytes"
	"fmt"
	"math"
	"strconv"
)

// exactPowers are the powers of ten that a float64 holds exactly.
var exactPowers = [...]float64{
	1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11,
	1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
}

// ScanDecimal reads the unsigned decimal number at the start of text, and returns
// the nearest float64 and the number's length, which is 0 if there is none. With
// fortran, the exponent may follow a D as well as an E.
//
// If the digits and the power of ten are both exact, one correctly rounded
// operation gives the answer (Clinger, "How to read floating point numbers
// accurately", 1990). The other cases go to strconv.
func ScanDecimal(text []byte, fortran bool) (value float64, length int) {
	var mantissa uint64
	n := 0
	for ; n < len(text) && text[n]-'0' <= 9; n++ {
		mantissa = 10*mantissa + uint64(text[n]-'0')
	}
	digits, power := n, 0
	if n < len(text) && text[n] == '.' {
		for n++; n < len(text) && text[n]-'0' <= 9; n++ {
			mantissa = 10*mantissa + uint64(text[n]-'0')
			power--
		}
		digits -= power
	}
	if digits == 0 {
		return 0, 0
	}
	letter := n
	if n < len(text) && (text[n]|0x20 == 'e' || fortran && text[n]|0x20 == 'd') {
		exponent, size := scanExponent(text[n:])
		power, n = power+exponent, n+size
	}
	const maxDigits = 19 // more may have overflowed the mantissa
	if digits <= maxDigits && mantissa <= 1<<53 {
		if 0 <= power && power < len(exactPowers) {
			return float64(int64(mantissa)) * exactPowers[power], n
		}
		if 0 < -power && -power < len(exactPowers) {
			return float64(int64(mantissa)) / exactPowers[-power], n
		}
	}
	return roundDecimal(text[:n], letter), n
}

// scanExponent reads a letter, a sign and digits. Its length is 0 without digits.
func scanExponent(text []byte) (exponent, length int) {
	const saturated = 1 << 26 // far outside the exact powers, and short of overflow
	n, sign := 1, 1
	if n < len(text) && (text[n] == '+' || text[n] == '-') {
		if text[n] == '-' {
			sign = -1
		}
		n++
	}
	for ; n < len(text) && text[n]-'0' <= 9; n++ {
		exponent, length = min(10*exponent+int(text[n]-'0'), saturated), n+1
	}
	return sign * exponent, length
}

func roundDecimal(number []byte, letter int) float64 {
	if letter < len(number) && number[letter]|0x20 == 'd' {
		number = bytes.Clone(number)
		number[letter] = 'e'
	}
	// The syntax is sound, so the only error is overflow, which gives infinity.
	value, _ := strconv.ParseFloat(string(number), 64)
	return value
}

// ParseNumber reads a whole field as a signed decimal number, with an exponent
// after E or D, or as "inf" or "infinity". It never returns NaN or −0, and its
// errors name the usual slips.
func ParseNumber(field []byte) (float64, error) {
	unsigned, negative := field, false
	if len(field) > 0 && (field[0] == '-' || field[0] == '+') {
		unsigned, negative = field[1:], field[0] == '-'
	}
	value, n := ScanDecimal(unsigned, true)
	if n == 0 || n < len(unsigned) {
		if !IsInfinity(unsigned) {
			return 0, NumberError(field)
		}
		value = math.Inf(1)
	}
	if negative {
		return 0 - value, nil
	}
	return value, nil
}

// IsInfinity reports whether the word is "inf" or "infinity", in any case.
func IsInfinity(word []byte) bool { return Spells(word, "inf") || Spells(word, "infinity") }

// Spells compares a word with an ASCII keyword, in any case.
func Spells(word []byte, keyword string) bool {
	return len(word) == len(keyword) && bytes.EqualFold(word, []byte(keyword))
}

// Dashes are what word processors put in the place of a minus sign.
const Dashes = "\u2212\u2010\u2011\u2012\u2013\u2014"

// NumberError says why a field is not a number.
func NumberError(field []byte) error {
	const numeric = "0123456789+-.eEdD"
	switch {
	case bytes.EqualFold(bytes.TrimLeft(field, "+-"), []byte("nan")):
		return fmt.Errorf("%s is refused: NaN is not a number", Quote(field))
	case bytes.ContainsAny(field, Dashes):
		return fmt.Errorf("%s has a typographic minus or dash; write a plain \"-\"", Quote(field))
	case bytes.ContainsRune(field, ',') && len(bytes.Trim(field, numeric+",")) == 0:
		return fmt.Errorf("%s has a decimal comma or a thousands separator; write a number such as 1234.5", Quote(field))
	}
	return fmt.Errorf("%s is not a number", Quote(field))
}

// AppendNumber appends the shortest decimal that reads back as the finite value.
func AppendNumber(dst []byte, value float64) []byte {
	size := math.Abs(value)
	switch {
	case size < 1e9 && value == math.Trunc(value):
		return strconv.AppendInt(dst, int64(value), 10)
	case 1e-4 <= size && size < 1e12:
		return strconv.AppendFloat(dst, value, 'f', -1, 64)
	}
	return strconv.AppendFloat(dst, value, 'e', -1, 64)
}
