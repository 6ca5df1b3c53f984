package figure

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/plot/plotter"

	"github.com/anisodot/anisodot/internal/app/report"
)

// scalar is an observable that gets a panel.
type scalar struct {
	axis axis
	of   func(*report.Observables) (value, bound float64)
}

// energyParts lays out the parts of the energy along a sweep. Like shape and
// dipoles, it returns nil if the document has nothing of the kind.
func (v view) energyParts() *Figure {
	d := v.d
	parts := []scalar{
		{v.energy("kinetic"), func(o *report.Observables) (float64, float64) { return o.Kinetic, o.Errors.Kinetic }},
		{v.energy("confinement"), func(o *report.Observables) (float64, float64) { return o.Confinement, o.Errors.Confinement }},
		{v.energy("interaction"), func(o *report.Observables) (float64, float64) { return o.Interaction, o.Errors.Interaction }},
	}
	if d.Observes(func(o *report.Observables) bool { return o.Zeeman != 0 }) {
		parts = append(parts, scalar{v.energy("Zeeman"), func(o *report.Observables) (float64, float64) { return o.Zeeman, 0 }})
	}
	if d.SpinOrbit {
		parts = append(parts, scalar{v.energy("spin–orbit"), func(o *report.Observables) (float64, float64) { return o.SpinOrbit, 0 }})
	}
	if d.Valleys {
		parts = append(parts, scalar{v.energy("valley"), func(o *report.Observables) (float64, float64) { return o.Valley, 0 }})
	}
	return v.alongSweep(parts)
}

// shape lays out the sizes, the entropy and, in a field, the angular momentum along a sweep.
func (v view) shape() *Figure {
	d := v.d
	scalars := []scalar{
		{inUnit(d, "⟨Σ*x*²⟩", d.LengthUnit+"²"), func(o *report.Observables) (float64, float64) { return o.X2, o.Errors.X2 }},
		{inUnit(d, "⟨Σ*y*²⟩", d.LengthUnit+"²"), func(o *report.Observables) (float64, float64) { return o.Y2, o.Errors.Y2 }},
		{axis{symbol: "entropy"}, func(o *report.Observables) (float64, float64) { return o.Entropy, o.Errors.Entropy }},
	}
	if slices.ContainsFunc(d.Points, report.Point.InField) {
		scalars = append(scalars, scalar{axis{symbol: "⟨*L*_{*z*}⟩", unit: "*ħ*"}, func(o *report.Observables) (float64, float64) { return o.Lz, o.Errors.Lz }})
	}
	return v.alongSweep(scalars)
}

// dipoles lays out the strengths from the lowest level: along a sweep, or as the sticks of one point.
func (v view) dipoles() *Figure {
	d := v.d
	if !slices.ContainsFunc(d.Points, func(p report.Point) bool {
		levels := p.Observed()
		return len(levels) > 0 && len(levels) > levels[0].Observables.Degeneracy
	}) {
		return nil
	}
	strengths := []scalar{
		{axis{symbol: "*f*_{*x*}"}, func(o *report.Observables) (float64, float64) { return o.StrengthX, o.Errors.StrengthX }},
		{axis{symbol: "*f*_{*y*}"}, func(o *report.Observables) (float64, float64) { return o.StrengthY, o.Errors.StrengthY }},
	}
	if len(d.Points) == 1 {
		return v.sticks(strengths)
	}
	if d.MixedSpin { // whose strengths can be too small to show
		strengths = []scalar{
			{inUnit(d, "|⟨Σ*x*⟩|", d.LengthUnit), func(o *report.Observables) (float64, float64) { return o.DipoleX.Value, 0 }},
			{inUnit(d, "|⟨Σ*y*⟩|", d.LengthUnit), func(o *report.Observables) (float64, float64) { return o.DipoleY.Value, 0 }},
		}
	}
	return v.alongSweep(strengths)
}

func observedTitle(d *report.Document, ifDegenerate string) []string {
	return append(title(d), observedNotes(d, ifDegenerate)...)
}

// observedNotes qualify the observables.
func observedNotes(d *report.Document, ifDegenerate string) (parts []string) {
	if ifDegenerate != "" && d.Observes(func(o *report.Observables) bool { return o.Degeneracy > 1 }) {
		parts = append(parts, ifDegenerate)
	}
	if d.Observes(func(o *report.Observables) bool { return o.BareOperators }) {
		parts = append(parts, "bare operators")
	}
	return parts
}

// alongSweep draws each scalar as the spectrum draws the energy.
func (v view) alongSweep(scalars []scalar) *Figure {
	if len(v.d.Points) < 2 || !v.d.Observes(nil) {
		return nil
	}
	const noise = 1e-4 // a smaller spread would only magnify the solver's error
	f := v.figure(observedNotes(v.d, "averaged over degenerate levels")...)
	for i, s := range scalars {
		own := v
		own.d = s.asEnergy(v.d, v.along == "electrons")
		x, lines := own.levels(selection{levels: v.plot.Levels})
		if len(lines.curves) == 0 {
			return nil
		}
		p := f.addPanel(x, s.axis)
		v.fit(p, lines.curves, 0, false)
		if middle := (p.y.low + p.y.high) / 2; p.y.high-p.y.low < noise*max(1, math.Abs(middle)) {
			p.y.low, p.y.high = middle-0.5, middle+0.5
		}
		lines.ceiling, lines.names = nil, own.names(lines, false)
		if p.add(lines); i == 0 {
			lines.explain(&f.legend, p)
		}
	}
	return f
}

// asEnergy returns a document of the observed levels, with the scalar in place of their energy.
func (s scalar) asEnergy(d *report.Document, asBars bool) *report.Document {
	stand := *d
	stand.Points = slices.Clone(d.Points)
	for i, point := range d.Points {
		levels := point.Observed()
		for k, level := range levels {
			levels[k].Energy, levels[k].BasisError = s.of(level.Observables)
		}
		if asBars { // bars need ascending values, and curves the order of the energies
			slices.SortStableFunc(levels, func(a, b report.Level) int { return cmp.Compare(a.Energy, b.Energy) })
		}
		stand.Points[i].Levels = levels
	}
	return &stand
}

// sticks draws a line at the excitation energy of each observed level, as high as the strength of its group.
func (v view) sticks(strengths []scalar) *Figure {
	point := v.d.Points[0]
	levels, electrons := point.Observed(), point.Parameters["electrons"]
	f := v.figure(observedNotes(v.d, "summed over degenerate levels")...)
	f.legend.add(fmt.Sprintf("%d levels:", len(levels)), nil)
	x := v.energy("*E* − *E*_{0}")
	x.low, x.high = widen(0, 1.05*point.Gap(levels[len(levels)-1]), 0)
	for _, s := range strengths {
		lines, sum, highest := traces{marked: true}, 0.0, electrons
		for _, level := range levels[levels[0].Observables.Degeneracy:] {
			mean, _ := s.of(level.Observables)
			gap, strength := point.Gap(level), mean*float64(level.Observables.Degeneracy)
			lines.curves = append(lines.curves, curve{points: plotter.XYs{{X: gap}, {X: gap, Y: strength}}, errors: []float64{0, 0}})
			sum, highest = sum+mean, max(highest, strength)
		}
		s.axis.definition = ", oscillator strength"
		s.axis.span(0, highest, 0.05)
		f.addPanel(x, s.axis).add(lines)
		f.legend.add(fmt.Sprintf("Σ %s = %.3f", s.axis.symbol, sum), nil)
	}
	f.legend.add(fmt.Sprintf("sum rule: %g", electrons), nil)
	return f
}
