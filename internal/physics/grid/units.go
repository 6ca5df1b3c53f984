package grid

import (
	"bytes"
	"cmp"
	"math"
	"strconv"
	"strings"

	"github.com/anisodot/anisodot/internal/system/text"
)

// unit is 10^decades of its target. Joules are first turned into eV.
type unit struct {
	target  string
	decades int
	joules  bool
}

const elementaryCharge = 1.602176634e-19 // C, exact in the SI

func valueUnit(name string) (unit, bool) {
	switch name {
	case "meV", "mV", "1":
		return unit{target: name}, true
	case "eV":
		return unit{target: "meV", decades: 3}, true
	case "J":
		return unit{target: "meV", decades: 3, joules: true}, true
	case "V":
		return unit{target: "mV", decades: 3}, true
	}
	return unit{}, false
}

func lengthUnit(name string) (unit, bool) {
	if name == "1" {
		return unit{target: name}, true
	}
	decades, ok := map[string]int{
		"nm": 0, "um": 3, "\u00b5m": 3, "\u03bcm": 3, "mm": 6, "cm": 7, "m": 9,
		"angstrom": -1, "Angstrom": -1, "\u00c5": -1, "\u212b": -1,
	}[name]
	if !ok {
		return unit{}, false
	}
	return unit{target: "nm", decades: decades}, true
}

const (
	valueUnits  = `"meV", "eV", "J", "V", "mV" or "1"`
	lengthUnits = `"nm", "um", "mm", "cm", "m", "angstrom" or "1"`
)

// stated holds the units as a file spells them.
type stated struct {
	value   string
	lengths [2]string
}

func (s stated) resolve(options Options) (values unit, lengths [2]unit, err error) {
	if options.Unit == "1" { // keeps the numbers, as of a lever arm that was exported in volts
		s.value = ""
	}
	values, err = agree("unit", options.Unit, s.value, valueUnit, `export it in eV or V, or set unit = "1" to keep the numbers`)
	for i, name := range s.lengths {
		if err == nil {
			lengths[i], err = agree("length_unit", options.LengthUnit, cmp.Or(name, s.lengths[1-i]), lengthUnit, "export the coordinates in nm")
		}
	}
	if err == nil && lengths[0].target != lengths[1].target {
		err = refuse("length_unit", "export both in nm", "only one of the file's axes is a length")
	}
	return values, lengths, err
}

func agree(key, given, inFile string, find func(string) (unit, bool), mendUnknown string) (unit, error) {
	wanted, _ := find(given)
	if inFile == "" {
		return wanted, nil
	}
	found, known := find(inFile)
	switch {
	case !known:
		return found, refuse(key, mendUnknown, "the file states the unit %s, which cannot be converted", text.Quote(inFile))
	case given != "" && found != wanted:
		return found, refuse(key, "leave "+key+" out, or correct the file", "%s contradicts the file, which states %s", text.Quote(given), text.Quote(inFile))
	}
	return found, nil
}

// convert returns a copy in the target unit, with one spelling of zero and of
// NaN. It moves the decimal point instead of multiplying, so that 0.007 µm and
// 7 nm are the same number, and the same Sum.
func (u unit) convert(numbers []float64) []float64 {
	converted := make([]float64, len(numbers))
	var digits []byte
	for i, v := range numbers {
		if u.joules {
			v /= elementaryCharge
		}
		if u.decades != 0 && !math.IsNaN(v) && !math.IsInf(v, 0) {
			digits = strconv.AppendFloat(digits[:0], v, 'e', -1, 64)
			e := bytes.LastIndexByte(digits, 'e') + 1
			exponent, _ := strconv.Atoi(string(digits[e:]))
			digits = strconv.AppendInt(digits[:e], int64(exponent+u.decades), 10)
			v, _ = strconv.ParseFloat(string(digits), 64) // an overflow gives Inf, which is refused later
		}
		converted[i] = canonical(v)
	}
	return converted
}

func canonical(v float64) float64 {
	switch {
	case v == 0:
		return 0
	case math.IsNaN(v):
		return math.Float64frombits(0x7ff8 << 48)
	}
	return v
}

// splitUnit takes apart "V (eV)", "Gamma[eV]", "x_nm", "x / nm", "x in nm" and
// COMSOL's "V (V) @ gate=1". The arguments in "V(x, y)" are no unit.
func splitUnit(label string, find func(string) (unit, bool)) (name, unit string) {
	name, _, _ = strings.Cut(label, "@")
	name = strings.TrimSpace(name)
	if strings.HasSuffix(name, ")") || strings.HasSuffix(name, "]") {
		for i, depth := len(name)-1, 0; i >= 0; i-- {
			if depth -= bracketStep(name[i]); depth == 0 {
				if unit = strings.TrimSpace(name[i+1 : len(name)-1]); strings.Contains(unit, ",") {
					break
				}
				return strings.TrimSpace(name[:i]), unit
			}
		}
		return name, ""
	}
	if i := strings.LastIndexAny(name, "_/ "); i > 0 {
		if _, known := find(name[i+1:]); known && name[i+1:] != "1" {
			return strings.TrimSuffix(strings.TrimRight(name[:i], "/ "), " in"), name[i+1:]
		}
	}
	return name, ""
}

func bracketStep(c byte) int {
	switch c {
	case '(', '[':
		return 1
	case ')', ']':
		return -1
	}
	return 0
}

func unitOfValues(label string) string {
	_, unit := splitUnit(label, valueUnit)
	return unit
}

// coordinate returns 0, 1 or 2 for a label of x, y or z, and −1 for any other.
func coordinate(label string) (index int, unit string) {
	name, unit := splitUnit(label, lengthUnit)
	name = strings.TrimLeft(strings.ToLower(name), "%# ") // a header's mark moves with its column
	for _, suffix := range []string{"coordinate", "coord", "position", "pos"} {
		name = strings.TrimRight(strings.TrimSuffix(name, suffix), " _-")
	}
	if len(name) != 1 {
		return -1, unit
	}
	return strings.Index("xyz", name), unit
}
