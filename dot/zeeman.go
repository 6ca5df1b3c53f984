// The energy of the spins in a perpendicular field:
//
//	H = zeeman · S_z,   zeeman = g μB B

package dot

import (
	"math"

	"github.com/anisodot/anisodot/internal/physics/term"
)

const maxGFactor = 1000

func zeeman() declaration {
	return declaration{
		Name: "Zeeman energy", Formula: "zeeman · S_z",
		Parameters: []parameter{{
			Key: key{
				Name: "zeeman", Unit: "ħω0", Meaning: "the Zeeman splitting g μB B in ħω0",
				Symbol: "*E*_{Z}", Definition: ", Zeeman splitting",
				Synonyms: []string{"ez", "zeeman_energy", "zeeman_splitting"},
				Field:    func(m *Model) *float64 { return &m.Zeeman },
			},
			Low: -maxEnergy, High: maxEnergy,
			Laboratory: labKey{
				Name: "g_factor", Meaning: "the g factor for a perpendicular field",
				Symbol: "*g*", Definition: ", Landé factor",
				Synonyms: []string{"g", "gstar", "g_star", "lande"},
				Field:    func(d *Device) *float64 { return &d.Material.GFactor },
			},
			Convert:         func(d Device, s term.Scales) float64 { return d.Material.GFactor * bohrMagneton * d.Field / s.Energy },
			LaboratoryLimit: maxGFactor,
		}},
		Zeeman:          func(m Model) float64 { return m.Zeeman },
		Conserves:       func(Model) term.Symmetry { return term.Everything },
		AllowsEffective: true,
		// It is a constant in each sector, which is added after the solve.
		Bound: func(_, _ Model) (float64, bool) { return math.Inf(1), true },
	}
}
