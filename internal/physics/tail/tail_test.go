package tail

import (
	"testing"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/physics/onebody"
)

func decaying(cuts []int, power float64) (values []float64) {
	for _, cut := range cuts {
		values = append(values, 7-3*Law{Power: power}.At(cut))
	}
	return values
}

func TestTheEstimateIsExactForItsLawAndSafeForOthers(t *testing.T) {
	cuts := []int{14, 12, 10, 8}
	for _, truth := range []float64{1.3, 1.5, 2, 4} {
		values := decaying(cuts, truth)
		ratio := Law{Power: 1.5}.Remaining(cuts, values) / (7 - values[0])
		if least := map[bool]float64{true: 0.9, false: 1 - 1e-9}[truth < 1.5]; ratio < least || truth == 1.5 && ratio > 1+1e-9 {
			t.Errorf("an error in 1/X^%g is estimated %g times", truth, ratio)
		}
	}
}

func TestAValueThatStandsStillKeepsAnError(t *testing.T) {
	for _, values := range [][]float64{{5, 5, 4.99}, {5, 5, 5, 4.97}} {
		if bar := (Law{Power: 1.5}).Remaining([]int{12, 10, 8, 6}, values); !(bar > 0.005) {
			t.Errorf("%v: the error is %g", values, bar)
		}
	}
}

// The effective interaction's error falls as X^−2.5 in the end, but more slowly on the way
// there, and the bare one's as 1/X. The law must cover a decay well below each.
func TestTheLawCoversASlowerDecayThanTheFinalOne(t *testing.T) {
	o, cuts := onebody.Oscillator{Model: dot.Model{Electrons: 3, Gamma: 1, Lambda: 1}, Scale: 1}, []int{12, 10, 8}
	for effective, slow := range map[bool]float64{true: 1.6, false: 0.85} {
		values := decaying(cuts, slow)
		if ratio := For(o, effective).Remaining(cuts, values) / (7 - values[0]); ratio < 1 || ratio > 2 {
			t.Errorf("effective = %t: the error is estimated %g times", effective, ratio)
		}
	}
}

func TestAnAdaptiveLawFollowsAnExponentialAndStillCoversIt(t *testing.T) {
	cuts, plain, adaptive := []int{14, 12, 10, 8}, Law{Power: 1.5}, Law{Power: 1.5, Adaptive: true}
	for _, rate := range []float64{0.02, 0.1, 0.2} {
		values := []float64{rate * rate * rate, rate * rate, rate, 1}
		if bar := adaptive.Remaining(cuts, values); bar < values[0] || bar > plain.Remaining(cuts, values)/2 {
			t.Errorf("at the rate %g, an error of %g is estimated as %g", rate, values[0], bar)
		}
	}
	if slow := decaying(cuts, 1.5); adaptive.Remaining(cuts, slow) != plain.Remaining(cuts, slow) {
		t.Error("it does not cover its own law")
	}
}

func TestAnEstablishedTailHoldsItsLimit(t *testing.T) {
	cuts := []int{22, 20, 18, 16}
	for _, faster := range []float64{-5, 0, 5, 30} { // a further term in 1/X⁴
		values := decaying(cuts, finalPower)
		for i, cut := range cuts {
			values[i] -= 3 * faster * Law{Power: 4}.At(cut)
		}
		reach, established := Established(cuts, values)
		if truth := (7 - values[0]) / (values[0] - values[1]); !established || truth < reach.Least || truth > reach.Most || reach.Miss(reach.Best()) > truth/2 {
			t.Errorf("with %g: the limit is %g changes away, and the reach %+v, %t", faster, truth, reach, established)
		}
	}
	for name, values := range map[string][]float64{
		"slow": decaying(cuts, 1), "exponential": {1e-3, 1e-2, 0.1, 1}, "turning": {1, 1.1, 1.2, 1.1}, "still": {1, 1, 1, 1}, "short": decaying(cuts[:3], finalPower),
	} {
		if _, established := Established(cuts, values); established {
			t.Errorf("a %s sequence counts as a tail", name)
		}
	}
}

func TestATransientCoversAGeometricDecay(t *testing.T) {
	for _, rate := range []float64{-0.3, 0.1, 0.4, 0.55, 0.8} {
		remaining, falls := Transient([]float64{rate * rate, rate, 1})
		if falls != (rate > 0 && rate < 0.6) || falls && -remaining < rate*rate {
			t.Errorf("at the rate %g, %g remains: %t", rate, remaining, falls)
		}
	}
}
