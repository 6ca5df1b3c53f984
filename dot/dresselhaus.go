// Dresselhaus's spin–orbit coupling in a (001) layer of a crystal without a centre of inversion:
//
//	h = dresselhaus (σ1 π1 − σ2 π2)
//
// Axis 1 is [100], and x lies at the angle θ from it: π1 = πx cos θ − πy sin θ, π2 = πx sin θ + πy cos θ, and σ likewise.

package dot

import (
	"math"

	"github.com/anisodot/anisodot/internal/physics/term"
)

const maxAngle = 360

func dresselhaus() declaration {
	return declaration{
		Name: "Dresselhaus term", Formula: "dresselhaus (σ1 π1 − σ2 π2)",
		Parameters: []parameter{{
			Key: key{
				Name: "dresselhaus", Unit: "ħω0 l0", Meaning: "the Dresselhaus coefficient in ħω0 l0",
				Symbol: "*β*", Definition: ", Dresselhaus coefficient",
				Synonyms: []string{"beta", "β"},
				Field:    func(m *Model) *float64 { return &m.Dresselhaus },
			},
			Low: -maxSpinOrbit, High: maxSpinOrbit,
			Laboratory: labKey{
				Name: "dresselhaus_meV_nm", Unit: "meV nm", Meaning: "the Dresselhaus coefficient in meV nm",
				Synonyms: []string{"beta_mev_nm"},
				Field:    func(d *Device) *float64 { return &d.Dresselhaus },
			},
			Convert: func(d Device, s term.Scales) float64 { return d.Dresselhaus / (s.Energy * s.Length) },
		}, {
			Key: key{
				Name: "crystal_angle_deg", Unit: "deg", Meaning: "the angle from the crystal's [100] to x in deg",
				Symbol: "*θ*", Definition: ", angle from [100]",
				Synonyms: []string{"crystal_angle"},
				Field:    func(m *Model) *float64 { return &m.CrystalAngle },
			},
			Low: -maxAngle, High: maxAngle,
		}},
		Convert: func(m *Model, d Device, _ term.Scales) { m.CrystalAngle = d.CrystalAngle },
		// σ1 π1 − σ2 π2 = cos 2θ (σx πx − σy πy) − sin 2θ (σx πy + σy πx)
		SpinCouplings: func(m Model, a term.Axes) []term.Coupling {
			sin, cos := sincosDegrees(2 * m.CrystalAngle)
			return []term.Coupling{
				spinOrbit(term.Sigma(m.Dresselhaus, 0, 0), a.Momentum(complex(cos, 0), complex(-sin, 0))),
				spinOrbit(term.Sigma(0, -m.Dresselhaus, 0), a.Momentum(complex(sin, 0), complex(cos, 0))),
			}
		},
		Conserves: func(m Model, f term.Frame) term.Symmetry {
			if _, cos := sincosDegrees(2 * m.CrystalAngle); cos == 0 {
				return rashbaSymmetry(m, f)
			}
			return term.HalfTurn
		},
		AllowsEffective: true,
	}
}

// sincosDegrees is exact at the right angles, where a term vanishes and a symmetry holds.
func sincosDegrees(angle float64) (sin, cos float64) {
	if sin, cos = math.Sincos(angle * math.Pi / 180); math.Mod(angle, 90) == 0 {
		return math.Round(sin) + 0, math.Round(cos) + 0
	}
	return sin, cos
}
