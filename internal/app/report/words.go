package report

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/app/input"
)

// SpinText writes a spin as 0, 1/2, 1, 3/2 and so on.
func SpinText(spin float64) string {
	if twice := int(2 * spin); twice%2 != 0 {
		return strconv.Itoa(twice) + "/2"
	}
	return strconv.Itoa(int(spin))
}

// Fixed returns the names of the parameters that are neither swept nor derived, in alphabetical order.
func (d *Document) Fixed() []string {
	if len(d.Points) == 0 {
		return nil
	}
	return without(slices.Sorted(maps.Keys(d.Points[0].Parameters)), slices.Concat(d.Swept, d.Derived, d.placeholders()))
}

// Place names a point by its swept values, such as "gamma = 0.8".
func (d *Document) Place(point Point) string { return placeText(d.Swept, point.Parameters) }

// placeText drops the rounding noise of computed values, as in 1.7999999999999998.
func placeText(names []string, parameters map[string]float64) string {
	tidy := map[string]float64{}
	for _, name := range names {
		tidy[name], _ = strconv.ParseFloat(strconv.FormatFloat(parameters[name], 'g', 15, 64), 64)
	}
	return assignments(names, tidy)
}

func assignments(names []string, parameters map[string]float64) string {
	parts := make([]string, len(names))
	for i, name := range names {
		parts[i] = name + " = " + exact(parameters[name])
	}
	return strings.Join(parts, ", ")
}

// spans gives each parameter's value, or its range if it varies among the points.
func spans(names []string, points []Point) string {
	parts := make([]string, len(names))
	for i, name := range names {
		parts[i] = name + " = " + span(points, "%.6g", func(p Point) float64 { return p.Parameters[name] })
	}
	return strings.Join(parts, ", ")
}

func span(points []Point, format string, of func(Point) float64) string {
	low, high := math.Inf(1), math.Inf(-1)
	for _, point := range points {
		low, high = min(low, of(point)), max(high, of(point))
	}
	return strings.Join(slices.Compact([]string{fmt.Sprintf(format, low), fmt.Sprintf(format, high)}), " to ")
}

// Key returns the declaration of a swept key. A name from [parameters] is its own symbol, and has no unit.
func Key(name string) input.Key {
	if key, known := input.Sweepable(name); known {
		return key
	}
	return input.Key{Table: "parameters", Name: name, Kind: input.Number, Sweepable: true, Symbol: name}
}

func materialText(material string) string {
	if material == "" {
		return ""
	}
	return "material = " + material + ", "
}

func (d *Document) unitText() string {
	if d.EnergyUnit == MeV {
		return MeV
	}
	return "ħω0"
}

func (d *Document) holdText() string {
	meaning := map[dot.Hold]string{
		dot.HoldMean: "ω0 = √(ωx ωy), so the area stays fixed",
		dot.HoldX:    "ω0 = ωx, so the length a_x stays fixed",
		dot.HoldY:    "ω0 = ωy, so the length a_y stays fixed",
	}
	text := fmt.Sprintf("hold = %q: %s as gamma varies", d.Hold, meaning[dot.Hold(d.Hold)])
	if slices.Contains(d.Derived, "gamma") { // both frequencies are given, so nothing is held
		text, _, _ = strings.Cut(text, ",")
	}
	return text
}

// Selection names the restrictions on the sectors; it is empty when there are none.
func (s States) Selection() string {
	var parts, spins, momenta []string
	for _, spin := range s.Spins {
		spins = append(spins, SpinText(spin))
	}
	if len(spins) > 0 {
		parts = append(parts, "spin = "+strings.Join(spins, " or "))
	}
	for _, l := range s.Momenta {
		momenta = append(momenta, strconv.Itoa(l))
	}
	if len(momenta) > 0 {
		parts = append(parts, momentumKey+" = "+strings.Join(momenta, " or "))
	}
	for i, sign := range s.signs() {
		if sign != "" {
			parts = append(parts, parityNames()[i]+" = "+sign)
		}
	}
	return strings.Join(parts, ", ")
}

func parityNames() []string { return []string{"parity_x", "parity_y", "parity"} }

// signs returns "+1", "-1" or "" for each of parityNames.
func (p Parities) signs() []string {
	text := map[int]string{1: "+1", -1: "-1"}
	return []string{text[p.ParityX], text[p.ParityY], text[p.Parity]}
}

func counted(n float64, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return countText(n) + " " + noun
}

// countText groups the digits of a count, or rounds one too large to be exact.
func countText(n float64) string {
	if n >= 1e15 {
		return strconv.FormatFloat(n, 'e', 3, 64)
	}
	digits := strconv.FormatFloat(n, 'f', 0, 64)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

// DurationText writes an estimated time in one unit, and in no more digits than it deserves.
func DurationText(seconds float64) string {
	number, unit := seconds, "s"
	for _, larger := range []struct {
		name    string
		seconds float64
	}{{" min", 60}, {" h", 3600}, {" days", 86400}, {" years", 365 * 86400}} {
		if seconds >= 1.6*larger.seconds {
			number, unit = seconds/larger.seconds, larger.name
		}
	}
	step := math.Pow10(max(decade(max(number, 1))-1, 0))
	return countText(math.Round(number/step)*step) + unit
}

func bytesText(size float64) string {
	for _, unit := range []string{"KiB", "MiB", "GiB", "TiB"} {
		if size /= 1024; size < 1024 {
			return fmt.Sprintf("%.1f %s", size, unit)
		}
	}
	return fmt.Sprintf("%.4g PiB", size/1024)
}
