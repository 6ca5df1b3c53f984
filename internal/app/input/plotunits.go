package input

import (
	"slices"
	"strings"
)

// Unit is one that a plot can show an energy or a field in.
type Unit struct {
	Name    string
	Size    float64 // in meV or T
	Divisor string  // the constant that turns an energy into it, with *italics* and _{subscripts}
}

func energyUnits() []Unit {
	// The SI fixes e, h and k_B exactly.
	const joules = 1.602176634e-22 // in a meV
	const hertz, kelvin = 6.62607015e-34 / joules, 1.380649e-23 / joules
	return []Unit{
		{"eV", 1e3, ""}, {"meV", 1, ""}, {"µeV", 1e-3, ""}, {"neV", 1e-6, ""},
		{"THz", 1e12 * hertz, "*h*"}, {"GHz", 1e9 * hertz, "*h*"}, {"MHz", 1e6 * hertz, "*h*"}, {"kHz", 1e3 * hertz, "*h*"}, {"Hz", hertz, "*h*"},
		{"K", kelvin, "*k*_{B}"}, {"mK", 1e-3 * kelvin, "*k*_{B}"},
	}
}

func unitNames(units []Unit) (names []string) {
	for _, unit := range units {
		names = append(names, strings.Replace(unit.Name, "µ", "u", 1))
	}
	return names
}

// findUnit minds the letter case, which tells mHz from MHz.
func findUnit(text string, units []Unit) (Unit, error) {
	names := unitNames(units)
	if i := slices.Index(names, strings.NewReplacer("µ", "u", "μ", "u").Replace(text)); i >= 0 {
		return units[i], nil
	}
	return Unit{}, refuse("", "use "+oneOf(names), "%s is not a unit of this quantity", describe(text))
}

func readEnergyUnit(p *Plot, text string) (err error) {
	p.Unit, err = findUnit(text, energyUnits())
	return err
}

// Convert returns the named unit, if a quantity in the unit own can be shown in it.
func Convert(own, name string) (Unit, error) {
	switch own {
	case "meV":
		return findUnit(name, energyUnits())
	case "T":
		return findUnit(name, []Unit{{"T", 1, ""}, {"mT", 1e-3, ""}})
	}
	return Unit{}, refuse("", "use x_factor and x_label", "only a key in meV or T can be converted")
}
