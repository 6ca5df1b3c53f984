package dot_test

import (
	"math"
	"testing"

	"github.com/anisodot/anisodot/internal/physics/model"
)

// A shift that is too short lets a cut pass as large enough before it reaches the well.
func TestTheClassicalShiftOfEveryTermReachesItsWell(t *testing.T) {
	const step, steps = 0.05, 100
	eachTerm(t, func(t *testing.T, _ model.Term, r row) {
		m, w := r.with(1, 0.8, 1), twin{}
		if r.twin(m, &w); w.potential == nil || model.Of(m).Numerical() { // the wells of a formula are looked for
			return
		}
		omegaX, omegaY := m.Frequencies()
		least, wellX, wellY := math.Inf(1), 0.0, 0.0
		for i := -steps; i <= steps; i++ {
			for j := -steps; j <= steps; j++ {
				x, y := step*float64(i), step*float64(j)
				if u := (omegaX*omegaX*x*x+omegaY*omegaY*y*y)/2 + w.potential(x, y); u < least {
					least, wellX, wellY = u, x, y
				}
			}
		}
		if c := model.Of(m).Classical(); c.ShiftX < math.Abs(wellX)-step || c.ShiftY < math.Abs(wellY)-step {
			t.Errorf("the well is at (%.2f, %.2f), beyond the shifts in %+v", wellX, wellY, c)
		}
	})
}
