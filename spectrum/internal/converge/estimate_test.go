package converge

import (
	"math"
	"slices"
	"testing"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/physics/onebody"
	"github.com/anisodot/anisodot/internal/physics/tables"
	"github.com/anisodot/anisodot/spectrum/internal/search"
)

func TestTailIsExactForItsOwnLawAndSafeForFasterOnes(t *testing.T) {
	quanta := [depth]float64{15, 13, 11}
	for _, truth := range []float64{1.5, 2, 4} {
		var energies [depth]float64
		for i, x := range quanta {
			energies[i] = 7 - 3*math.Pow(x, -truth)
		}
		ratio := tail(energies, quanta, 1.5) / (7 - energies[0])
		if ratio < 1-1e-9 || truth == 1.5 && ratio > 1+1e-9 {
			t.Errorf("an error in 1/X^%g is estimated %g times", truth, ratio)
		}
	}
}

func TestALevelThatStandsStillKeepsABar(t *testing.T) {
	if bar := tail([depth]float64{5, 5, 4.99}, [depth]float64{15, 13, 11}, 1.5); bar < 0.005 {
		t.Errorf("the bar is %g", bar)
	}
}

func TestALevelComingDownWidensThoseThatItMayPass(t *testing.T) {
	bars := []float64{0.25, 0.25, 0.25}
	widen([]float64{1, 2, 3}, bars, []float64{0.75, 1.75, 2.75, 1.5}, 4) // the last is of a level at 4 ± 2.5
	if want := []float64{0.25, 0.5, 1.25}; !slices.Equal(bars, want) {
		t.Errorf("the bars are %v, want %v", bars, want)
	}
}

// The effective interaction's error falls as X^−2.5 in the end, but more slowly on the way
// there, and the bare one's as 1/X. A bar must cover a decay well below each.
func TestABarCoversASlowerDecayThanTheFinalOne(t *testing.T) {
	for effective, slow := range map[bool]float64{true: 1.6, false: 0.85} {
		p := search.Problem{Dot: tables.Dot{Oscillator: onebody.Oscillator{Model: dot.Model{Electrons: 3, Gamma: 1, Lambda: 1}, Scale: 1}, Effective: effective}}
		quanta := [depth]float64{15, 13, 11}
		var errors [depth]float64
		for i, x := range quanta {
			errors[i] = math.Pow(x, -slow)
		}
		if bar := tail(errors, quanta, power(p)); bar < errors[0] || bar > 2*errors[0] {
			t.Errorf("effective = %t: the bar %g against the error %g", effective, bar, errors[0])
		}
	}
}
