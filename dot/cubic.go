// The cubic Rashba term of heavy holes, with π± = πx ± iπy and σ± = (σx ± iσy)/2:
//
//	h = i cubic_rashba (π−³ σ+ − π+³ σ−)

package dot

import (
	"math"

	"github.com/anisodot/anisodot/internal/physics/term"
)

func cubicRashba() declaration {
	return declaration{
		Name: "cubic Rashba term", Formula: "i cubic_rashba (π−³ σ+ − π+³ σ−)",
		Parameters: []parameter{{
			Key: key{
				Name: "cubic_rashba", Unit: "ħω0 l0³", Meaning: "the cubic Rashba coefficient in ħω0 l0³",
				Symbol: "*α*_{3}", Definition: ", cubic Rashba coefficient",
				Synonyms: []string{"alpha3", "rashba_cubic"},
				Field:    func(m *Model) *float64 { return &m.CubicRashba },
			},
			Low: -maxSpinOrbit, High: maxSpinOrbit,
			Laboratory: labKey{
				Name: "cubic_rashba_meV_nm3", Unit: "meV nm³", Meaning: "the cubic Rashba coefficient in meV nm³",
				Synonyms: []string{"alpha3_mev_nm3"},
				Field:    func(d *Device) *float64 { return &d.CubicRashba },
			},
			Convert: func(d Device, s term.Scales) float64 {
				return d.CubicRashba / (s.Energy * s.Length * s.Length * s.Length)
			},
		}},
		SpinCouplings: func(m Model, a term.Axes) []term.Coupling {
			cube := func(p term.Polynomial) term.Polynomial { return p.Times(p).Times(p) }
			weight := complex(0, m.CubicRashba)
			return []term.Coupling{spinOrbit(term.Pauli{{0, weight}}, cube(a.Momentum(1, -1i))), spinOrbit(term.Pauli{1: {-weight, 0}}, cube(a.Momentum(1, 1i)))}
		},
		// The lower band p²/2 − c p³ peaks at 1/3c, and falls below zero at 1/2c and without end.
		HighestMomentum: func(m Model) float64 { return 0.4 / math.Abs(m.CubicRashba) },
		Conserves:       rashbaSymmetry,
		AllowsEffective: true,
	}
}
