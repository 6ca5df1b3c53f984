// A Zeeman field that varies in space, from a micromagnet or from a g factor that does:
//
//	h = (b_x(x, y) σx + b_y(x, y) σy + b_z(x, y) σz)/2

package dot

import (
	"fmt"
	"math"
	"slices"

	"github.com/anisodot/anisodot/internal/physics/term"
)

func micromagnet() declaration {
	return declaration{
		Name: "varying Zeeman field", Formula: "b(x, y)·σ/2",
		Present: func(m Model) bool { return slices.ContainsFunc(m.ZeemanAt[:], Formula.varies) },
		Convert: func(m *Model, d Device, s term.Scales) {
			for axis, uniform := range [3]float64{d.FieldX, d.FieldY, d.Field} {
				var stray Formula
				if axis < len(d.FieldAt) {
					stray = d.FieldAt[axis]
				}
				switch formula, g := d.gFactor(axis); {
				case formula.given() && stray.given():
					m.ZeemanAt[axis] = formula.converted(d, s, bohrMagneton/s.Energy)
					m.ZeemanAt[axis].times, m.ZeemanAt[axis].shift = stray.source, uniform
				case formula.given() && uniform != 0:
					m.ZeemanAt[axis] = formula.converted(d, s, bohrMagneton*uniform/s.Energy)
				case !formula.given() && g != 0:
					m.ZeemanAt[axis] = stray.converted(d, s, g*bohrMagneton/s.Energy)
				}
			}
		},
		Check: func(m Model) (name, cause, mend string) {
			for axis, value := range m.uniformField() {
				if m.ZeemanAt[axis].given() && !(math.Abs(value) <= maxEnergy) {
					return zeemanKey(m, axis), fmt.Sprintf("its formula gives a splitting of %g ħω0", value), fmt.Sprintf("keep that within ±%d", maxEnergy)
				}
			}
			return checkUnits(m.ZeemanAt[:]...)
		},
		SpinCouplings: func(m Model, _ term.Axes) (sum []term.Coupling) {
			for axis, f := range m.ZeemanAt {
				if f.varies() {
					var half [3]float64
					half[axis] = 0.5
					sum = append(sum, term.Coupling{
						Energy: term.ZeemanEnergy, Spin: term.Sigma(half[0], half[1], half[2]), Valley: term.Unit(), Surface: surfaceOf(zeemanKey(m, axis), f.bound(m, false), f),
					})
				}
			}
			return sum
		},
		Conserves: func(m Model, f term.Frame) term.Symmetry {
			conserved := m.ZeemanAt[0].symmetries(m, f) & m.ZeemanAt[1].symmetries(m, f) & m.ZeemanAt[2].symmetries(m, f)
			if m.ZeemanAt[1].varies() {
				return conserved &^ term.Conjugating
			}
			if !m.ZeemanAt[0].varies() && conserved.Has(term.Inversion) {
				return conserved | term.HalfTurn
			}
			return conserved
		},
		AllowsEffective: true,
	}
}

func zeemanKey(m Model, axis int) string {
	if m.ZeemanAt[axis].factor != 0 {
		return [3]string{"dot.field_x_T", "dot.field_y_T", "dot.g_factor"}[axis]
	}
	return [3]string{"dot.zeeman_x", "dot.zeeman_y", "dot.zeeman"}[axis]
}
