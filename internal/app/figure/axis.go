package figure

import (
	"cmp"
	"math"
	"strings"

	"gonum.org/v1/plot/vg"

	"github.com/anisodot/anisodot/internal/app/input"
)

// axis maps values in the document's units to a length, and shows them in a unit of its own.
type axis struct {
	low, high  float64
	log, whole bool
	fixed      []tick // in place of round ones

	symbol, unit string
	definition   string  // see input.Key
	divisor      string  // see input.Unit
	factor       float64 // from a value to what is shown; 0 stands for 1
	keepsUnit    bool    // the user has named it, or given numbers in it
	text         string  // the user's label
}

func (a axis) shown(value float64) float64 { return value * cmp.Or(a.factor, 1) }
func (a axis) value(shown float64) float64 { return shown / cmp.Or(a.factor, 1) }

func (a *axis) convert(unit input.Unit) {
	a.unit, a.divisor, a.factor, a.keepsUnit = unit.Name, unit.Divisor, 1/unit.Size, true
}

// part runs from 0 to 1 along the axis. What a logarithmic one cannot show lies far below it.
func (a axis) part(value float64) float64 {
	const far = 1e6
	switch {
	case !a.log:
		return min(max((value-a.low)/(a.high-a.low), -far), far)
	case value <= 0:
		return -100
	}
	return min(max((math.Log(value)-math.Log(a.low))/(math.Log(a.high)-math.Log(a.low)), -far), far)
}

func (a axis) holds(value float64) bool { return math.Abs(a.part(value)-0.5) <= 0.5+1e-9 }

// span sets the ends around an interval, with a margin that is a share of it.
func (a *axis) span(low, high, margin float64) {
	if !a.log {
		a.low, a.high = widen(low, high, margin)
		return
	}
	from, to := widen(math.Log(low), math.Log(high), margin)
	a.low, a.high = min(max(math.Exp(from), math.SmallestNonzeroFloat64), low), max(min(math.Exp(to), math.MaxFloat64), high)
}

// obey takes the user's range and label.
func (a *axis) obey(s input.Scale) {
	if a.text = s.Label; s.Range != nil {
		a.low, a.high, a.keepsUnit = a.value(s.Range[0]), a.value(s.Range[1]), true
	}
}

// widen adds a margin to an interval, and opens one that is empty, or a point but for rounding.
func widen(low, high, margin float64) (float64, float64) {
	switch size := max(math.Abs(low), math.Abs(high)); {
	case low > high:
		return 0, 1
	case size < 1e-13:
		return -0.5, 0.5
	case high-low <= 1e-11*size:
		return low - min(0.5, size/10), high + min(0.5, size/10)
	}
	return low - margin*(high-low), high + margin*(high-low)
}

// rule returns the ticks, at least a spacing apart, and the label for an axis of some length.
func (a axis) rule(length, spacing, fontSize vg.Length) ([]tick, string) {
	low, high, parts := a.shown(a.low), a.shown(a.high), min(max(float64(length/spacing), 2), 8)
	small := 0.01
	if a.unit == "meV" && !a.keepsUnit && a.text == "" {
		small = 0.1
	}
	var r ruling
	switch {
	case a.fixed != nil:
		r.ticks = a.fixed
	case a.log && high/low > 8:
		r.ticks = decadeTicks(low, high, min(1.4*parts, 9))
	case a.unit == "deg" && a.factor == 0 && high-low >= 60 && high-low <= 720:
		r.ticks = angleTicks(low, high, parts)
	case a.whole && a.factor == 0:
		r = roundTicks(low, high, min(float64(length/fontSize)/1.4, 16), small, true)
	default:
		r = roundTicks(low, high, parts, small, false)
	}
	ticks := make([]tick, 0, len(r.ticks))
	for _, t := range r.ticks {
		if t.value = a.value(t.value); a.fixed == nil || a.holds(t.value) {
			ticks = append(ticks, t)
		}
	}
	label := a.label(r)
	if (words{markup: label, size: fontSize}).width() > length {
		a.definition = ""
		label = a.label(r)
	}
	return ticks, label
}

// label reads as "magnetic field B (T)", with what the ticks leave out.
func (a axis) label(r ruling) string {
	symbol, unit := a.symbol, a.unit
	name, named := strings.CutPrefix(a.definition, ", ")
	switch {
	case a.text != "":
		symbol, unit = a.text, ""
	case a.divisor != "" && strings.Contains(symbol, " "):
		symbol = "(" + symbol + ")/" + a.divisor
	case a.divisor != "":
		symbol += "/" + a.divisor
	case r.offset != "":
	case named && strings.HasSuffix(name, "*"): // two symbols in a row would read as one
		symbol = name + ", " + symbol
	case named:
		symbol = name + " " + symbol
	default:
		symbol += a.definition
	}
	if r.offset != "" {
		shift, negative := strings.CutPrefix(r.offset, "-")
		symbol += map[bool]string{false: " − ", true: " + "}[negative] + strings.TrimSpace(minus(shift)+" "+unit)
	}
	if smaller, has := map[int]string{-3: "µeV", -6: "neV", -9: "peV"}[r.power]; has && unit == "meV" && !a.keepsUnit {
		unit = smaller
	} else if r.power != 0 {
		unit = strings.TrimSpace(powerOfTen(r.power) + " " + unit)
	}
	if unit == "" {
		return symbol
	}
	return symbol + " (" + unit + ")"
}
