package figure

import (
	"cmp"
	"math"
	"slices"

	"github.com/anisodot/anisodot/internal/app/report"
	"github.com/anisodot/anisodot/internal/physics/tail"
)

// convergence lays out the energies against the cut for the point with the
// largest basis error. It returns nil if no point grew its cut.
func (v view) convergence() *Figure {
	grown := slices.DeleteFunc(v.d.Solved(), func(p report.Point) bool { return len(p.Convergence) == 0 })
	if len(grown) == 0 {
		return nil
	}
	point := slices.MaxFunc(grown, func(a, b report.Point) int { return cmp.Compare(a.LargestError(), b.LargestError()) })
	alone := *v.d
	point.Basis.Excitations = nil // it is on the axis
	alone.Points = []report.Point{point}
	v.d, v.place, v.horizontal = &alone, settings(v.d, point), ""
	f := v.figure()
	x := v.axisOver("excitations", []float64{float64(point.Convergence[0].Excitations), float64(point.Convergence[len(point.Convergence)-1].Excitations)}, 0.5)
	// The energies move little compared with their spacing, so a second panel shows the movement alone.
	symbols := []string{"*E*", "*E* − *E*_{best}"}
	if v.d.GapAccuracy > 0 && len(point.Levels) > 1 { // and the gaps move less still
		symbols = append(symbols, "gap − gap_{best}")
	}
	for i, symbol := range symbols {
		shown := point
		if i == 2 {
			shown = gapsAsEnergies(point)
		}
		p := f.addPanel(x, v.energy(symbol))
		lines := strokes{curves: join(stepColumns(shown, i > 0)), marked: true, odd: int(point.Parameters["electrons"])%2 == 1}
		v.fit(p, lines.curves, 0, false)
		if p.add(lines); i == 0 {
			lines.explain(&f.legend, p)
		}
	}
	return f
}

// gapsAsEnergies returns a point with its last cuts' levels measured from their lowest.
// The gaps of the first cuts are so far off that they would hide how the rest move.
func gapsAsEnergies(point report.Point) report.Point {
	gaps := func(p report.Point) (levels []report.Level) {
		for _, l := range (selection{gaps: true}).of(p) {
			levels = append(levels, l.Level)
		}
		return levels
	}
	point.Levels, point.Convergence = gaps(point), slices.Clone(point.Convergence[max(len(point.Convergence)-tail.Depth, 0):])
	for i, step := range point.Convergence {
		point.Convergence[i].Levels = gaps(report.Point{Levels: step.Levels})
	}
	return point
}

// stepColumns follows the reported levels back through the cuts. If relative
// is set, each is measured from its reported energy.
func stepColumns(point report.Point, relative bool) []column {
	columns := make([]column, len(point.Convergence))
	for i, step := range point.Convergence {
		columns[i].x = float64(step.Excitations)
		for _, last := range point.Levels {
			k := slices.IndexFunc(step.Levels, func(l report.Level) bool {
				return l.Symmetry == last.Symmetry && (l.MixedSpin || l.SpinZ == last.SpinZ) && l.Index == last.Index
			})
			if k < 0 {
				continue
			}
			level := level{Level: step.Levels[k]}
			level.SpinSquared, level.SpinZ, level.UpperValley = last.SpinSquared, last.SpinZ, last.UpperValley // only the last cut has them
			if i == len(columns)-1 {
				level.BasisError = last.BasisError + math.Abs(last.Energy-level.Energy)
			}
			if relative {
				level.Energy -= last.Energy
			}
			columns[i].levels = append(columns[i].levels, level)
		}
	}
	return columns
}
