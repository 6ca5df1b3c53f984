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
	label string
	of    func(*report.Observables) (value, bound float64)
}

// EnergyParts lays out the parts of the energy along a sweep. Like Shape and
// Dipoles, it returns nil if the document has nothing of the kind.
func EnergyParts(d *report.Document) (*Figure, error) {
	parts := []scalar{
		{energyLabel(d, "kinetic"), func(o *report.Observables) (float64, float64) { return o.Kinetic, o.Errors.Kinetic }},
		{energyLabel(d, "confinement"), func(o *report.Observables) (float64, float64) { return o.Confinement, o.Errors.Confinement }},
		{energyLabel(d, "interaction"), func(o *report.Observables) (float64, float64) { return o.Interaction, o.Errors.Interaction }},
	}
	if d.Observes(func(o *report.Observables) bool { return o.Zeeman != 0 }) {
		parts = append(parts, scalar{energyLabel(d, "Zeeman"), func(o *report.Observables) (float64, float64) { return o.Zeeman, 0 }})
	}
	if d.SpinOrbit {
		parts = append(parts, scalar{energyLabel(d, "spin–orbit"), func(o *report.Observables) (float64, float64) { return o.SpinOrbit, 0 }})
	}
	if d.Valleys {
		parts = append(parts, scalar{energyLabel(d, "valley"), func(o *report.Observables) (float64, float64) { return o.Valley, 0 }})
	}
	return alongSweep(d, parts)
}

// Shape lays out the sizes, the entropy and, in a field, the angular momentum along a sweep.
func Shape(d *report.Document) (*Figure, error) {
	scalars := []scalar{
		{inUnit(d, "⟨Σ*x*²⟩", d.LengthUnit+"²"), func(o *report.Observables) (float64, float64) { return o.X2, o.Errors.X2 }},
		{inUnit(d, "⟨Σ*y*²⟩", d.LengthUnit+"²"), func(o *report.Observables) (float64, float64) { return o.Y2, o.Errors.Y2 }},
		{"entropy", func(o *report.Observables) (float64, float64) { return o.Entropy, o.Errors.Entropy }},
	}
	if slices.ContainsFunc(d.Points, report.Point.InField) {
		scalars = append(scalars, scalar{"⟨*L*_{*z*}⟩ / *ħ*", func(o *report.Observables) (float64, float64) { return o.Lz, o.Errors.Lz }})
	}
	return alongSweep(d, scalars)
}

// Dipoles lays out the strengths from the lowest level: along a sweep, or as the sticks of one point.
func Dipoles(d *report.Document) (*Figure, error) {
	if !slices.ContainsFunc(d.Points, func(p report.Point) bool {
		levels := p.Observed()
		return len(levels) > 0 && len(levels) > levels[0].Observables.Degeneracy
	}) {
		return nil, nil
	}
	strengths := []scalar{
		{"*f*_{*x*}", func(o *report.Observables) (float64, float64) { return o.StrengthX, o.Errors.StrengthX }},
		{"*f*_{*y*}", func(o *report.Observables) (float64, float64) { return o.StrengthY, o.Errors.StrengthY }},
	}
	if len(d.Points) == 1 {
		return sticks(d, strengths), nil
	}
	if d.MixedSpin { // whose strengths can be too small to show
		strengths = []scalar{
			{inUnit(d, "|⟨Σ*x*⟩|", d.LengthUnit), func(o *report.Observables) (float64, float64) { return o.DipoleX.Value, 0 }},
			{inUnit(d, "|⟨Σ*y*⟩|", d.LengthUnit), func(o *report.Observables) (float64, float64) { return o.DipoleY.Value, 0 }},
		}
	}
	return alongSweep(d, strengths)
}

// observedTitle adds to the title what qualifies the observables.
func observedTitle(d *report.Document, ifDegenerate string) []string {
	parts := title(d)
	if ifDegenerate != "" && d.Observes(func(o *report.Observables) bool { return o.Degeneracy > 1 }) {
		parts = append(parts, ifDegenerate)
	}
	if d.Observes(func(o *report.Observables) bool { return o.BareOperators }) {
		parts = append(parts, "bare operators")
	}
	return parts
}

// alongSweep draws each scalar as the spectrum draws the energy.
func alongSweep(d *report.Document, scalars []scalar) (*Figure, error) {
	if len(d.Points) < 2 || !d.Observes(nil) {
		return nil, nil
	}
	const noise = 1e-4 // a smaller spread would only magnify the solver's error
	f := blank(observedTitle(d, "averaged over degenerate levels"))
	for i, s := range scalars {
		p := f.addPanel(s.label)
		lines, err := layLevels(p, s.asEnergy(d), Total)
		if err != nil {
			return nil, err
		}
		if middle := (p.Y.Min + p.Y.Max) / 2; p.Y.Max-p.Y.Min < noise*max(1, math.Abs(middle)) {
			p.Y.Min, p.Y.Max = widen(middle, middle, 0)
		}
		lines.ceiling = nil
		p.Add(lines)
		if i == 0 {
			lines.explain(&f.legend)
		}
	}
	return f, nil
}

// asEnergy returns a document of the observed levels, with the scalar in place of their energy.
func (s scalar) asEnergy(d *report.Document) *report.Document {
	stand := *d
	stand.Points = slices.Clone(d.Points)
	for i, point := range d.Points {
		levels := point.Observed()
		for k, level := range levels {
			levels[k].Energy, levels[k].BasisError = s.of(level.Observables)
		}
		if len(d.Others()) == 0 { // bars need ascending values, and curves the order of the energies
			slices.SortStableFunc(levels, func(a, b report.Level) int { return cmp.Compare(a.Energy, b.Energy) })
		}
		stand.Points[i].Levels = levels
	}
	return &stand
}

// sticks draws a line at the excitation energy of each observed level, as high as the strength of its group.
func sticks(d *report.Document, strengths []scalar) *Figure {
	point := d.Points[0]
	levels, electrons := point.Observed(), point.Parameters["electrons"]
	f := blank(observedTitle(d, "summed over degenerate levels"))
	f.legend.Add(fmt.Sprintf("%d levels:", len(levels)))
	for _, s := range strengths {
		lines, sum, highest := strokes{marked: true}, 0.0, electrons
		for _, level := range levels[levels[0].Observables.Degeneracy:] {
			mean, _ := s.of(level.Observables)
			gap, strength := point.Gap(level), mean*float64(level.Observables.Degeneracy)
			lines.curves = append(lines.curves, curve{points: plotter.XYs{{X: gap}, {X: gap, Y: strength}}, errors: []float64{0, 0}})
			sum, highest = sum+mean, max(highest, strength)
		}
		p := f.addPanel(s.label + ", oscillator strength")
		p.X.Label.Text = energyLabel(d, "(*E* − *E*_{0})")
		p.X.Min, p.X.Max = 0, 1.05*point.Gap(levels[len(levels)-1])
		p.Y.Min, p.Y.Max = widen(0, highest, 0.05)
		p.Add(lines)
		f.legend.Add(fmt.Sprintf("Σ %s = %.3f", s.label, sum))
	}
	f.legend.Add("")
	f.legend.Add(fmt.Sprintf("sum rule: %g", electrons))
	return f
}
