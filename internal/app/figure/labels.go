package figure

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/app/input"
	"github.com/anisodot/anisodot/internal/app/report"
)

// unitMarkup sets a key's unit in type.
func unitMarkup(d *report.Document, unit string) string {
	if unit == input.EnergyUnit {
		if unit = "ħω0"; d.EnergyUnit == report.MeV {
			unit = report.MeV
		}
	}
	return strings.NewReplacer("ħω0", "*ħω*_{0}", "ω0", "*ω*_{0}", "l0", "*l*_{0}").Replace(unit)
}

// inUnit is the axis of a quantity.
func inUnit(d *report.Document, symbol, unit string) axis {
	return axis{symbol: symbol, unit: unitMarkup(d, unit)}
}

// setting writes a key with its value, such as "B = 2 T".
func setting(d *report.Document, key input.Key, value float64) string {
	number := minus(fmt.Sprintf("%.6g", value))
	return strings.TrimSpace(key.Symbol + " = " + number + " " + unitMarkup(d, key.Unit))
}

// settings writes a point's swept keys with their values.
func settings(d *report.Document, point report.Point) (parts []string) {
	for _, name := range d.Swept {
		parts = append(parts, setting(d, report.Key(name), point.Parameters[name]))
	}
	return parts
}

// spinSetting writes a level's spin, or what takes its place.
func spinSetting(level report.Level) string {
	if level.MixedSpin {
		return fmt.Sprintf("⟨*S*²⟩ = %.2f", max(level.SpinSquared.Value, 0))
	}
	return "*S* = " + report.SpinText(level.Spin)
}

// energySetting writes a level's energy with the digits that its error supports, and six at the most.
func energySetting(d *report.Document, level report.Level) string {
	key := input.Key{Symbol: "*E*", Unit: input.EnergyUnit}
	if level.BasisError <= 1e-5*math.Abs(level.Energy) {
		return setting(d, key, level.Energy)
	}
	return key.Symbol + " = " + strings.ReplaceAll(report.Supported(level.Energy, level.BasisError), "-", "−") + " " + unitMarkup(d, key.Unit)
}

// title lists what is the same for every level: the parameters, ω0, the basis and the selection.
func title(d *report.Document) []string {
	names := d.Fixed()
	if len(d.Points) == 1 {
		names = slices.Concat(names, d.Swept)
	}
	var parts []string
	if d.Material != "" {
		parts = append(parts, d.Material)
	}
	for _, key := range input.SweepableKeys() {
		if key.Table == "dot" && slices.Contains(names, key.Name) {
			parts = append(parts, setting(d, key, d.Points[0].Parameters[key.Name]))
		}
	}
	for _, name := range names {
		if key := report.Key(name); key.Table == "parameters" {
			parts = append(parts, setting(d, key, d.Points[0].Parameters[name]))
		}
	}
	for _, name := range slices.Sorted(maps.Keys(d.Formulas)) {
		parts = append(parts, name+" = "+literal(d.Formulas[name]))
	}
	switch hold := dot.Hold(d.Hold); {
	case slices.Contains(d.Derived, "gamma") || d.NoTrap: // nothing in the plot depends on ω0
	case hold == dot.HoldX || hold == dot.HoldY:
		parts = append(parts, "*ω*_{0} = *ω*_{*"+d.Hold+"*}")
	default:
		parts = append(parts, "*ω*_{0}² = *ω*_{*x*} *ω*_{*y*}")
	}
	return slices.Concat(parts, d.CommonBasis(), caveats(d))
}

// caveats are what a reader must know even of a figure without its parameters.
func caveats(d *report.Document) (parts []string) {
	if slices.ContainsFunc(d.Points, func(p report.Point) bool { return p.CutTooSmall }) {
		parts = append(parts, "cut too small: levels may be missing")
	}
	if slices.ContainsFunc(d.Points, func(p report.Point) bool { return p.Unbounded }) {
		parts = append(parts, "cut too large for the cubic term")
	}
	if len(d.Points) == 1 && d.SpinUncertain(d.Points[0]) {
		parts = append(parts, "ground spin uncertain")
	}
	if selection := d.States.Selection(); selection != "" {
		parts = append(parts, "only "+strings.ReplaceAll(selection, "_", " "))
	}
	return parts
}
