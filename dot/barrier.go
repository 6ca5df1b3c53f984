// A Gaussian ridge along x = 0, which makes a double dot:
//
//	U = height · exp(−x²/2 width²)

package dot

import (
	"math"

	"github.com/anisodot/anisodot/internal/physics/term"
)

func barrier() declaration {
	return declaration{
		Name: "barrier", Formula: "barrier_height · exp(−x²/2 barrier_width²)",
		Parameters: []parameter{{
			Key: key{
				Name: "barrier_height", Unit: "ħω0", Meaning: "the barrier's height in ħω0",
				Symbol: "*V*_{b}", Definition: ", barrier height",
				Synonyms: []string{"barrier", "height"},
				Field:    func(m *Model) *float64 { return &m.BarrierHeight },
			},
			Low: -maxEnergy, High: maxEnergy,
			Laboratory: labKey{
				Name: "barrier_height_meV", Unit: "meV", Meaning: "the barrier's height in meV",
				Synonyms: []string{"barrier_mev", "height_mev"},
				Field:    func(d *Device) *float64 { return &d.BarrierHeight },
			},
			Convert: func(d Device, s term.Scales) float64 { return d.BarrierHeight / s.Energy },
		}, {
			Key: key{
				Name: "barrier_width", Unit: "l0", Meaning: "the barrier's Gaussian width in l0",
				Symbol: "*w*_{b}", Definition: ", barrier width",
				Synonyms: []string{"width", "sigma"},
				Field:    func(m *Model) *float64 { return &m.BarrierWidth },
			},
			Low: 0, High: maxLength,
			Laboratory: labKey{
				Name: "barrier_width_nm", Unit: "nm", Meaning: "the barrier's Gaussian width in nm",
				Synonyms: []string{"width_nm", "sigma_nm"},
				Field:    func(d *Device) *float64 { return &d.BarrierWidth },
			},
			Convert: func(d Device, s term.Scales) float64 { return d.BarrierWidth / s.Length },
		}},
		Check: func(m Model) (name, cause, mend string) {
			if m.BarrierHeight != 0 && m.BarrierWidth == 0 {
				return "barrier_width", "a barrier needs a width", "give one above 0, or leave out its height"
			}
			return "", "", ""
		},
		Potential: func(m Model) term.Surface {
			return term.Surface{At: func(x, _ float64) float64 { return m.BarrierHeight * math.Exp(-x*x/(2*m.BarrierWidth*m.BarrierWidth)) }}
		},
		ClosedForm: func(m Model) []term.Product {
			return []term.Product{{Weight: m.BarrierHeight, X: gaussian(m.BarrierWidth)}}
		},
		Classical: func(m Model) term.Classical {
			c := term.Classical{Height: math.Abs(m.BarrierHeight), Width: m.BarrierWidth}
			omega, _ := m.Frequencies()
			if speed := m.BarrierWidth * omega; m.BarrierHeight > speed*speed { // it curves more than the trap, so there are two wells
				c.ShiftX = m.BarrierWidth * math.Sqrt(2*math.Log(m.BarrierHeight/(speed*speed)))
			}
			return c
		},
		Conserves:       func(Model, term.Frame) term.Symmetry { return term.MirrorX | term.MirrorY | term.TimeReversal },
		AllowsEffective: true,
	}
}

// gaussian is exp(−x²/2 width²). With κ = 1/(1 + 1/(2 width² ω)),
//
//	√m U_mn = (κ − 1) √(m−1) U_m−2,n + κ √n U_m−1,n−1,
//
// whose two terms share their sign.
func gaussian(width float64) term.Factor {
	return term.Factor{Matrix: func(omega float64, size int) [][]float64 {
		kappa := 1 / (1 + 1/(2*width*width*omega))
		u := term.Zeros(size)
		u[0][0] = math.Sqrt(kappa)
		for m := 1; m < size; m++ {
			for n := m % 2; n <= m; n += 2 {
				if m >= 2 {
					u[m][n] = (kappa - 1) * math.Sqrt(float64(m-1)) * u[m-2][n]
				}
				if n >= 1 {
					u[m][n] += kappa * math.Sqrt(float64(n)) * u[m-1][n-1]
				}
				u[m][n] /= math.Sqrt(float64(m))
				u[n][m] = u[m][n]
			}
		}
		return u
	}}
}
