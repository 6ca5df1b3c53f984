// The repulsion of electrons that share the ground state of a harmonic well along z,
// whose oscillator length is a_z:
//
//	V(ρ) = λ (2/√π) ∫₀^∞ exp(−t²ρ²) / √(1 + 2 a_z² t²) dt,   V(q) = (2πλ/q) erfcx(q a_z/√2)

package dot

import (
	"math"
	"math/cmplx"

	"github.com/anisodot/anisodot/internal/physics/term"
)

func thickness() declaration {
	return declaration{
		Name: "thickness", Formula: "λ (2/√π) ∫ exp(−t²ρ²)/√(1 + 2 a_z² t²) dt in place of λ/ρ",
		Parameters: []parameter{{
			Key: key{
				Name: "thickness", Unit: "l0", Meaning: "the oscillator length along z in l0",
				Symbol: "*a*_{*z*}", Definition: ", thickness",
				Synonyms: []string{"az", "a_z"},
				Field:    func(m *Model) *float64 { return &m.Thickness },
			},
			Low: 0, High: maxLength,
			Laboratory: labKey{
				Name: "thickness_nm", Unit: "nm", Meaning: "the oscillator length along z in nm",
				Synonyms: []string{"az_nm", "a_z_nm"},
				Field:    func(d *Device) *float64 { return &d.Thickness },
			},
			Convert: func(d Device, s term.Scales) float64 { return d.Thickness / s.Length },
		}},
		Kernel: func(m Model, flat term.Kernel) term.Kernel {
			return term.Kernel{
				Lambda: flat.Lambda, Lengths: []float64{m.Thickness},
				Weight:     func(t float64) float64 { return 1 / math.Hypot(1, math.Sqrt2*m.Thickness*t) },
				FormFactor: func(q complex128) complex128 { return erfcx(q * complex(m.Thickness/math.Sqrt2, 0)) },
			}
		},
		Conserves:       everything,
		AllowsEffective: true,
		// ρ V(ρ) rises with ρ, so at one thickness the bound of λ/ρ holds.
		Bound: func(from, to Model) (float64, bool) { return math.Inf(1), from.Thickness == to.Thickness },
	}
}

// erfcx is exp(z²) erfc(z) = (2z/π) ∫₀^∞ exp(−τ²)/(z² + τ²) dτ for Re z > 0. It is
// the midpoint rule, with the residue of the pole that lies too near for that.
func erfcx(z complex128) (sum complex128) {
	const step, reach = 0.5, 6.5
	for tau := step / 2; tau < reach; tau += step {
		sum += complex(math.Exp(-tau*tau), 0) / (z*z + complex(tau*tau, 0))
	}
	if sum *= 2 * step / math.Pi * z; real(z) < math.Pi/step {
		sum += 2 * cmplx.Exp(z*z) / (1 + cmplx.Exp(2*math.Pi/step*z))
	}
	return sum
}
