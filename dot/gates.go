// The screening by a metal gate at the distance d, or by two at ±d, through their image charges:
//
//	V(q) = (2πλ/q) (F − images),   images = exp(−2qd) or 1 − tanh(qd)
//
// F is 1, or the form factor of the thickness.

package dot

import (
	"fmt"
	"math"
	"math/cmplx"

	"github.com/anisodot/anisodot/internal/physics/term"
)

func gates() declaration {
	return declaration{
		Name: "gate", Formula: "−(2πλ/q) exp(−2qd), or −(2πλ/q) (1 − tanh(qd)) for two",
		Parameters: []parameter{{
			Key: key{
				Name: "gate_distance", Unit: "l0", Meaning: "the distance to a screening gate in l0",
				Symbol: "*d*", Definition: ", gate distance",
				Synonyms: []string{"screening_length", "gate_depth"},
				Field:    func(m *Model) *float64 { return &m.GateDistance },
			},
			Low: 0, High: maxScreening,
			Laboratory: labKey{
				Name: "gate_distance_nm", Unit: "nm", Meaning: "the distance to a screening gate in nm",
				Synonyms: []string{"depth_nm", "d_nm"},
				Field:    func(d *Device) *float64 { return &d.GateDistance },
			},
			Convert: func(d Device, s term.Scales) float64 { return d.GateDistance / s.Length },
		}},
		Convert: func(m *Model, d Device, _ term.Scales) { m.Gates = d.Gates },
		Check: func(m Model) (name, cause, mend string) {
			const nearest = 1e-6
			switch {
			case m.Gates < 0 || m.Gates > 2:
				return "gates", fmt.Sprintf("%d is out of range", m.Gates), "use 1, or 2 for one on each side"
			case m.Gates != 0 && m.GateDistance == 0:
				return "gate_distance", "gates need a distance", "give one above 0, or leave out their number"
			case m.GateDistance != 0 && m.GateDistance < max(m.Thickness, nearest):
				return "gate_distance", "the gate lies inside the layer, where its image charges do not hold", "give a distance of at least the thickness"
			}
			return "", "", ""
		},
		Kernel: func(m Model, open term.Kernel) term.Kernel {
			d, two := m.GateDistance, m.Gates == 2
			return term.Kernel{
				Lambda: open.Lambda, Lengths: append(open.Lengths, 2*d, d/2), Screened: true,
				Weight: func(t float64) float64 { return open.WeightAt(t) - imageWeight(2*d*t, two) },
				FormFactor: func(q complex128) complex128 {
					images := cmplx.Exp(-2 * q * complex(d, 0))
					if two {
						images *= 2 / (1 + images)
					}
					return open.FormFactorAt(q) - images
				},
			}
		},
		Conserves:       everything,
		AllowsEffective: true,
	}
}

// imageWeight is exp(−s²) for one image at s/t. Two gates have them at every multiple of that, with
// alternating signs: 2 Σ (−1)^(n+1) exp(−n²s²), which for small s is summed by Poisson's formula.
func imageWeight(s float64, two bool) (sum float64) {
	const terms = 6
	if !two {
		return math.Exp(-s * s)
	}
	if s < 1.5 {
		for n := 0.5; n < terms; n++ {
			q := math.Pi * n / s
			sum += math.Exp(-q * q)
		}
		return 1 - 2*math.SqrtPi/s*sum
	}
	for n, sign := 1.0, 2.0; n <= terms; n, sign = n+1, -sign {
		sum += sign * math.Exp(-n*n*s*s)
	}
	return sum
}
