// The elliptic trap, with the kinetic energy:
//
//	h = p²/2 + (ωx² x² + ωy² y²)/2

package dot

import (
	"fmt"

	"github.com/anisodot/anisodot/internal/physics/term"
)

const minGamma, maxGamma = 0.05, 20

// Hold says which frequency is ω0, and so what stays fixed while γ varies.
type Hold string

// The choices of Hold. The zero value means HoldMean.
const (
	HoldMean Hold = "mean" // ωx = γ, ωy = 1/γ: the area stays fixed
	HoldX    Hold = "x"    // ωx = 1, ωy = 1/γ²
	HoldY    Hold = "y"    // ωx = γ², ωy = 1
)

// Frequencies returns the trap's ωx and ωy in units of ω0.
func (m Model) Frequencies() (x, y float64) {
	switch m.Hold {
	case HoldX:
		return 1, 1 / (m.Gamma * m.Gamma)
	case HoldY:
		return m.Gamma * m.Gamma, 1
	default:
		return m.Gamma, 1 / m.Gamma
	}
}

func trap() declaration {
	return declaration{
		Name: "trap", Formula: "p²/2 + (ωx² x² + ωy² y²)/2",
		Parameters: []parameter{{
			Key: key{
				Name: "gamma", Meaning: "the ratio γ = a_y/a_x of the oscillator lengths, so that ωy/ωx = 1/γ²",
				Symbol: "*γ*", Definition: " = *a*_{*y*} / *a*_{*x*}",
				Synonyms: []string{"γ", "ellipticity", "anisotropy", "aspect_ratio", "deformation", "delta", "ratio"},
				Field:    func(m *Model) *float64 { return &m.Gamma },
			},
			Low: minGamma, High: maxGamma,
		}},
		Check: func(m Model) (name, cause, mend string) {
			switch m.Hold {
			case "", HoldMean, HoldX, HoldY:
				return "", "", ""
			}
			return "hold", fmt.Sprintf("%q is not a choice", m.Hold), `use "mean", "x" or "y"`
		},
		Kinetic: func(Model, term.Frame) []term.Product {
			return []term.Product{{Weight: 0.5, X: term.Momentum(2)}, {Weight: 0.5, Y: term.Momentum(2)}}
		},
		Potential: func(m Model) term.Surface { return term.Surface{At: parabola(m)} },
		ClosedForm: func(m Model) []term.Product {
			x, y := m.Frequencies()
			return []term.Product{{Weight: x * x / 2, X: term.Position(2)}, {Weight: y * y / 2, Y: term.Position(2)}}
		},
		Classical: func(Model) term.Classical { return term.Classical{} },
		Conserves: func(m Model, _ term.Frame) term.Symmetry {
			if m.Gamma == 1 {
				return term.Everything
			}
			return term.MirrorX | term.MirrorY | term.TimeReversal
		},
		AllowsEffective: true,
		// Above the zero point it is ωx Nx + ωy Ny, with positive Nx and Ny that the trap does not change.
		Bound: func(from, to Model) (float64, bool) { return leastStiffening(from, to), true },
		ZeroPoint: func(m Model) float64 {
			x, y := m.Frequencies()
			return float64(m.Electrons) * (x + y) / 2
		},
	}
}

func parabola(m Model) func(x, y float64) float64 {
	wx, wy := m.Frequencies()
	return func(x, y float64) float64 { return (wx*wx*x*x + wy*wy*y*y) / 2 }
}

// leastStiffening is the lesser of the factors by which the two frequencies grow.
func leastStiffening(from, to Model) float64 {
	ax, ay := from.Frequencies()
	bx, by := to.Frequencies()
	return min(bx/ax, by/ay)
}
