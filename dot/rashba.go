// Rashba's spin–orbit coupling, from an electric field across the layer:
//
//	h = rashba (σx πy − σy πx)

package dot

import "github.com/anisodot/anisodot/internal/physics/term"

const maxSpinOrbit = 10

func rashba() declaration {
	return declaration{
		Name: "Rashba term", Formula: "rashba (σx πy − σy πx)",
		Parameters: []parameter{{
			Key: key{
				Name: "rashba", Unit: "ħω0 l0", Meaning: "the Rashba coefficient in ħω0 l0",
				Symbol: "*α*", Definition: ", Rashba coefficient",
				Synonyms: []string{"alpha", "α"},
				Field:    func(m *Model) *float64 { return &m.Rashba },
			},
			Low: -maxSpinOrbit, High: maxSpinOrbit,
			Laboratory: labKey{
				Name: "rashba_meV_nm", Unit: "meV nm", Meaning: "the Rashba coefficient in meV nm",
				Synonyms: []string{"alpha_mev_nm"},
				Field:    func(d *Device) *float64 { return &d.Rashba },
			},
			Convert: func(d Device, s term.Scales) float64 { return d.Rashba / (s.Energy * s.Length) },
		}},
		SpinCouplings: func(m Model, a term.Axes) []term.Coupling {
			return []term.Coupling{spinOrbit(term.Sigma(m.Rashba, 0, 0), a.Momentum(0, 1)), spinOrbit(term.Sigma(0, -m.Rashba, 0), a.Momentum(1, 0))}
		},
		Conserves:       rashbaSymmetry,
		AllowsEffective: true,
	}
}

func spinOrbit(spin term.Pauli, orbit term.Polynomial) term.Coupling {
	return term.Coupling{Energy: term.SpinOrbitEnergy, Spin: spin, Valley: term.Unit(), Products: orbit.Products()}
}

// Conjugation with y → −y reverses πx and σy, and leaves πy and σx. That needs the laboratory's own axes.
func rashbaSymmetry(_ Model, f term.Frame) term.Symmetry {
	if f.Angle != 0 {
		return term.HalfTurn
	}
	return term.HalfTurn | term.ReversedMirrorY
}
