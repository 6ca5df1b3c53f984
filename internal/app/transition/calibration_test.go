package transition

import (
	"math"
	"slices"
	"testing"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/spectrum"
)

// calibrated is a line with one crossing between two values.
type calibrated struct {
	name     string
	dot      dot.Model
	set      func(*dot.Model, float64)
	from, to float64
	limit    int // a cut that, with the effective interaction, stands for the complete basis
}

func calibratedLines() []calibrated {
	return []calibrated{
		{"pair in a field", dot.Model{Electrons: 2, Gamma: 1, Lambda: 2}, field, 0.3, 1.5, 20},
		{"elliptic pair in a field", dot.Model{Electrons: 2, Gamma: 0.8, Lambda: 3}, field, 0.3, 1.5, 36},
		{"thick pair in a field", dot.Model{Electrons: 2, Gamma: 0.9, Lambda: 2, Thickness: 0.2}, field, 0.5, 1.8, 36},
		{"tilted pair, Zeeman", dot.Model{Electrons: 2, Gamma: 0.7, Lambda: 1.5, Tilt: 0.2}, zeeman, 0.05, 0.6, 36},
		{"double dot, Zeeman", dot.Model{Electrons: 2, Gamma: 0.8, Lambda: 1.5, BarrierHeight: 1.5, BarrierWidth: 0.7}, zeeman, 0.01, 0.3, 40},
		{"three, repulsion", dot.Model{Electrons: 3, Gamma: 1}, lambda, 3, 6, 24},
		{"three, Zeeman", dot.Model{Electrons: 3, Gamma: 0.8, Lambda: 2}, zeeman, 0.2, 0.7, 24},
		{"three in a field", dot.Model{Electrons: 3, Gamma: 0.9, Lambda: 2, Zeeman: 0.1}, field, 0.2, 1.2, 24},
		{"four, Hund's rule", dot.Model{Electrons: 4, Lambda: 1.5}, gamma, 0.8, 0.98, 16},
		{"four in a field", dot.Model{Electrons: 4, Gamma: 1, Lambda: 1.5}, field, 0.02, 0.4, 16},
		{"long pair in a field", dot.Model{Electrons: 2, Gamma: 0.65, Lambda: 2.5, Zeeman: 0.03}, field, 0.3, 1.6, 40},
		{"thick three, Zeeman", dot.Model{Electrons: 3, Gamma: 0.7, Lambda: 1.2, Thickness: 0.3}, zeeman, 0.3, 1.2, 24},
		{"three, second step", dot.Model{Electrons: 3, Gamma: 1, Lambda: 1}, field, 1, 1.8, 22},
		{"four, Zeeman", dot.Model{Electrons: 4, Gamma: 0.75, Lambda: 1}, zeeman, 0.1, 0.5, 16},
	}
}

// BenchmarkUncertainty holds the uncertainties against crossings in far larger cuts. It reports
// the share that cover the true error, and the median and the least of their ratios to it.
func BenchmarkUncertainty(b *testing.B) {
	effective := spectrum.InteractionEffective
	bases := []spectrum.Basis{{Excitations: new(8), Interaction: effective}, {Excitations: new(8)}, {Shells: 5}, {Accuracy: 0.01}}
	var ratios []float64
	for _, c := range calibratedLines() {
		line := func(basis spectrum.Basis) Line {
			return along(spectrum.Problem{Dot: c.dot, Basis: basis, States: spectrum.States{Levels: 2}}, c.set)
		}
		limit := math.NaN()
		for i, basis := range bases {
			l := line(basis)
			crossings, err := l.Find(b.Context(), sampled(b, l, c.from, c.to))
			if err != nil || len(crossings) == 0 {
				b.Fatalf("%s, basis %d: got %+v, %v", c.name, i, crossings, err)
			}
			got := crossings[0]
			if i == 0 {
				limit = zeroNear(b, line(spectrum.Basis{Excitations: &c.limit, Interaction: effective}), got.Crossing)
			}
			miss := math.Abs(got.Value - limit)
			ratios = append(ratios, got.Uncertainty/max(miss, Precision))
			b.Logf("%s, basis %d: %.6f ± %.1e, off by %.1e, ratio %.1f %s", c.name, i, got.Value, got.Uncertainty, miss, ratios[len(ratios)-1], got.Doubt)
		}
	}
	slices.Sort(ratios)
	short, _ := slices.BinarySearch(ratios, 1)
	b.ReportMetric(1-float64(short)/float64(len(ratios)), "covered")
	b.ReportMetric(ratios[len(ratios)/2], "median-ratio")
	b.ReportMetric(ratios[0], "least-ratio")
}

// zeroNear finds where two sectors cross by secant steps, with none of a search's or a check's code.
func zeroNear(t testing.TB, l Line, c Crossing) float64 {
	difference := func(value float64) (d float64) {
		p, _ := l.Problem(value)
		for sign, s := range map[float64]spectrum.Symmetry{1: c.Below, -1: c.Above} {
			p.States = spectrum.States{Levels: 1, Spins: []float64{s.Spin}, ParityX: s.ParityX, ParityY: s.ParityY, Parity: s.Parity}
			d += sign * solved(t, p).Levels[0].Energy
		}
		return d
	}
	x, last := c.Value+0.002, c.Value
	for before := difference(last); math.Abs(x-last) > 1e-4; {
		now := difference(x)
		x, last, before = x-now*(x-last)/(now-before), x, now
	}
	return x
}
