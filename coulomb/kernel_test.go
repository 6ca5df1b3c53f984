package coulomb

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/anisodot/anisodot/dot"
)

// The sum of closedForm equals (2/π) ∫ (2s − 1)^k (2c − 1)^l / √(1 − z sin²θ) dθ
// over a quarter turn, with c = cos²θ and s = c/(1 − z sin²θ), by Euler's
// integral for ₂F₁. That has no cancellation, so it checks the precision rules.
func TestClosedFormKeepsItsDigits(t *testing.T) {
	const top, points = 120, 8000
	for _, gamma := range []float64{0.01, 0.6, 0.99, math.Nextafter(1, 0), 1, math.Nextafter(1, 2), 1.3, 20} {
		w, err := closedForm(t.Context(), gamma, slices.Repeat([]int{top + 1}, top+1))
		if err != nil {
			t.Fatal(err)
		}
		for _, index := range []Orbital{{0, 0}, {1, 1}, {top, 0}, {0, top}, {top, top}, {top / 2, top}} {
			sum := 0.0
			for i := range points {
				sin, cos := math.Sincos((float64(i) + 0.5) * math.Pi / 2 / points)
				c := cos * cos
				d := c + gamma*gamma*sin*sin
				sum += math.Pow(2*c/d-1, float64(index.X)) * math.Pow(2*c-1, float64(index.Y)) / math.Sqrt(d)
			}
			if got := w[index.X][index.Y]; !(math.Abs(got-sum/points) <= 5e-14) {
				t.Errorf("γ = %v, %v: %.16g, want %.16g", gamma, index, got, sum/points)
			}
		}
	}
}

func TestGridFitsItsBuffer(t *testing.T) {
	if points := newAxis(2 * tableLimit).points; points > maxGridPoints {
		t.Errorf("%d points, but inset for %d", points, maxGridPoints)
	}
}

func TestARepulsionRefusesMisuse(t *testing.T) {
	failure := func(_ any, err error) error { return err }
	valid := Repulsion{Dot: dot.Model{Electrons: 2, Gamma: 1, Lambda: 1}}
	for name, err := range map[string]error{
		"no dot":        failure(Repulsion{}.Table(t.Context(), Orbital{})),
		"one frequency": failure(Repulsion{Dot: valid.Dot, OmegaX: 1}.Relative(t.Context(), []Orbital{{}})),
		"high orbital":  failure(valid.Table(t.Context(), Orbital{X: tableLimit + 1})),
		"negative":      failure(valid.Relative(t.Context(), []Orbital{{Y: -1}})),
	} {
		if _, is := errors.AsType[*dot.InputError](err); !is {
			t.Errorf("%s: got %v", name, err)
		}
	}
	// A list may mix parities, and the lowest element is that of two electrons in the lowest orbital.
	m, err := valid.Relative(t.Context(), nil, []Orbital{{}, {X: 1}, {Y: 3}})
	if err != nil || m[0] != nil || m[1].At(0, 1) != 0 || m[1].At(1, 2) != 0 || math.Abs(m[1].At(0, 0)-math.Sqrt(math.Pi/2)) > 1e-14 {
		t.Errorf("got %v, %v", m, err)
	}
}
