package report

import (
	"cmp"
	"maps"
	"slices"
)

// Addition is what a sweep over electrons says about one ground level. The
// errors are sums of basis errors, which bounds them whatever their signs.
type Addition struct {
	Point      int                `json:"point"`                // an index into Points
	Parameters map[string]float64 `json:"parameters"`           // the swept ones
	GroundSpin Optional[float64]  `json:"ground_spin,omitzero"` // not known where S is not conserved
	// SpinUncertain is set when a level of another spin lies within the errors.
	SpinUncertain bool `json:"ground_spin_uncertain,omitempty"`

	// Potential is μ(N) = E(N) − E(N−1), with E(0) = 0, and Energy is
	// μ(N+1) − μ(N). Each is nil when a neighbour is missing.
	Potential      *float64 `json:"chemical_potential,omitempty"`
	PotentialError float64  `json:"chemical_potential_error,omitempty"`
	Energy         *float64 `json:"addition_energy,omitempty"`
	EnergyError    float64  `json:"addition_energy_error,omitempty"`
}

// Others returns the swept keys besides electrons.
func (d *Document) Others() []string {
	return slices.DeleteFunc(slices.Clone(d.Swept), func(name string) bool { return name == "electrons" })
}

// Additions returns one entry for each solved point of a sweep over electrons.
// Those that agree in every other swept key stand together, in ascending N.
func (d *Document) Additions() []Addition {
	others := d.Others()
	if len(others) == len(d.Swept) {
		return nil
	}
	var order []string
	series := map[string][]int{}
	for i, point := range d.Points {
		if len(point.Levels) > 0 {
			place := assignments(others, point.Parameters)
			if series[place] == nil {
				order = append(order, place)
			}
			series[place] = append(series[place], i)
		}
	}
	var additions []Addition
	for _, place := range order {
		additions = append(additions, d.additionsAmong(series[place])...)
	}
	return additions
}

// additionsAmong takes the indices of points that differ only in N.
func (d *Document) additionsAmong(indices []int) []Addition {
	electrons := func(i int) float64 { return d.Points[i].Parameters["electrons"] }
	slices.SortStableFunc(indices, func(a, b int) int { return cmp.Compare(electrons(a), electrons(b)) })
	ground := map[float64]Level{0: {}}
	for _, i := range indices {
		ground[electrons(i)] = d.Points[i].Levels[0]
	}
	additions := make([]Addition, len(indices))
	for k, i := range indices {
		point, n := d.Points[i], electrons(i)
		here := point.Levels[0]
		a := Addition{Point: i, Parameters: maps.Clone(point.Parameters), GroundSpin: optional(here.Spin, !here.MixedSpin)}
		maps.DeleteFunc(a.Parameters, func(name string, _ float64) bool { return !slices.Contains(d.Swept, name) })
		a.SpinUncertain = d.SpinUncertain(point) || here.BasisError == 0 && d.spinsTie(point)
		if below, known := ground[n-1]; known {
			a.Potential, a.PotentialError = new(here.Energy-below.Energy), here.BasisError+below.BasisError
			if above, known := ground[n+1]; known {
				a.Energy, a.EnergyError = new(above.Energy-here.Energy-*a.Potential), above.BasisError+here.BasisError+a.PotentialError
			}
		}
		additions[k] = a
	}
	return additions
}

// SpinText writes the ground spin, with a question mark if it is uncertain. It is empty where there is none.
func (a Addition) SpinText() string {
	return a.GroundSpin.text(SpinText) + when(a.SpinUncertain, "?")
}

func additionNames() []string {
	return []string{"ground_spin", "chemical_potential", "chemical_potential_error", "addition_energy", "addition_energy_error"}
}

// cells follows additionNames. What is not known is empty.
func (a Addition) cells(spin string, energy func(x, within float64) string, bound func(float64) string) []string {
	known := func(x *float64, within float64) string {
		if x == nil {
			return ""
		}
		return energy(*x, within)
	}
	return []string{spin, known(a.Potential, a.PotentialError), bound(a.PotentialError), known(a.Energy, a.EnergyError), bound(a.EnergyError)}
}
