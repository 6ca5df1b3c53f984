package report

import (
	"math"
	"strconv"
	"strings"
)

func isZero(text string) bool { return strings.Trim(text, "-0.") == "" }

// rounded returns a format with a number of decimals, which gives no sign to a zero.
func rounded(decimals int) func(float64) string {
	return func(x float64) string {
		text := strconv.FormatFloat(x, 'f', decimals, 64)
		if isZero(text) {
			return strings.TrimPrefix(text, "-")
		}
		return text
	}
}

// faint writes a size that may be tiny in three digits, and one that is only the solver's noise as 0.
func faint(x float64) string {
	switch size := math.Abs(x); {
	case size < 1e-14:
		return "0"
	case size < 0.01:
		return strconv.FormatFloat(x, 'e', 2, 64)
	}
	return rounded(4)(x)
}

// decade is the power of ten of a number's first digit.
func decade(x float64) int { return int(math.Floor(math.Log10(math.Abs(x)) + 1e-12)) }

// Supported writes a number down to the second digit of its error, which is positive, and
// to 12 decimals at the most. A small one gets an exponent, and one that rounds away is 0.
func Supported(x, bound float64) string {
	const small = 1e-3
	decimals := min(max(1-decade(bound), 0), 12)
	switch text := rounded(decimals)(x); {
	case isZero(text):
		return "0"
	case math.Abs(x) < small:
		return strconv.FormatFloat(x, 'e', max(decimals+decade(x), 0), 64)
	default:
		return text
	}
}

// errorText writes an error bar in two digits, rounded up. It is empty for 0.
func errorText(bound float64) string {
	if bound == 0 {
		return ""
	}
	step := math.Pow10(decade(bound) - 1)
	return strconv.FormatFloat(math.Ceil(bound/step-1e-9)*step, 'e', 1, 64)
}

// energyFormat prints the digits that the tolerance guarantees, since an
// energy is within its residual of an eigenvalue.
func (d *Document) energyFormat() func(float64) string {
	var unit float64
	for _, point := range d.Points {
		unit = max(unit, point.Unit())
	}
	return rounded(int(min(max(math.Round(-math.Log10(d.Tolerance*unit)), 2), 12)))
}

// within extends a format to numbers that may have an error.
func within(plain func(float64) string) func(x, bound float64) string {
	return func(x, bound float64) string {
		if bound > 0 {
			return Supported(x, bound)
		}
		return plain(x)
	}
}

// resolution is the least gap that the solver tells from zero. An eigenvalue is good to
// rounding, and to its residual squared over the distance to the next of its sector.
func (p Point) resolution(level Level) float64 {
	const closest = 1e-2 // that distance, in ħω0
	lowest := p.Levels[0]
	return 1e-12*max(math.Abs(level.Energy), p.Unit()) + (level.Residual*level.Residual+lowest.Residual*lowest.Residual)/closest*p.Unit()
}

// gapText keeps a small gap readable, also where it has no error.
func (p Point) gapText(index int, plain func(float64) string) string {
	level := p.Levels[index]
	gap, least := p.Gap(level), p.resolution(level)
	switch {
	case level.BasisError > 0:
		return Supported(gap, max(p.GapError(index), 1e-12))
	case gap > least && len(strings.TrimLeft(plain(gap), "0.")) < 3:
		return Supported(gap, max(gap/10, 10*least))
	}
	return plain(gap)
}

// alignPoints pads the plain decimals of a column under its header, so that their points stand in line.
func alignPoints(rows [][]string, column int) {
	tail := func(cell string) int { return len(strings.TrimLeft(cell, "-0123456789")) }
	longest := 0
	for _, row := range rows[1:] {
		if row != nil {
			longest = max(longest, tail(row[column]))
		}
	}
	for _, row := range rows[1:] {
		if row != nil && row[column] != "" {
			row[column] += strings.Repeat(" ", longest-tail(row[column]))
		}
	}
}
