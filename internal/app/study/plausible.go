package study

import (
	"math"
	"slices"

	"github.com/anisodot/anisodot/internal/app/report"
	"github.com/anisodot/anisodot/internal/app/transition"
	"github.com/anisodot/anisodot/spectrum"
)

// A checksum shows only that a record is as it was written. One that a script has
// written, and that no solve could have given, counts as damaged too.

// bounded holds for numbers that are far from overflowing a plot's arithmetic.
func bounded(values ...float64) bool {
	return !slices.ContainsFunc(values, func(x float64) bool { return !(math.Abs(x) < 1e30) })
}

func all[T any](items []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !holds(item) })
}

// electrons judges the records of a dot with so many.
type electrons int

func (n electrons) allows(s report.Symmetry) bool {
	return s.Spin >= 0 && 2*s.Spin <= float64(n) && (s.MixedSpin || math.Mod(2*s.Spin+float64(n), 2) == 0) &&
		all([]int{s.ParityX, s.ParityY, s.Parity}, func(p int) bool { return -1 <= p && p <= 1 }) &&
		math.Abs(float64(s.L.Value)) < 1e6
}

func (n electrons) plausibleLevels(levels []report.Level) bool {
	return all(levels, func(l report.Level) bool {
		o := l.Observables
		return n.allows(l.Symmetry) && l.Index >= 0 && l.Index < len(levels) && l.BasisError >= 0 && l.GapError.Value >= 0 &&
			bounded(l.Energy, l.CutEnergy, l.BasisError, l.GapError.Value) && (l.MixedSpin || math.Abs(l.SpinZ.Value) <= l.Spin) &&
			bounded(l.SpinZ.Value, l.SpinSquared.Value, l.UpperValley.Value) &&
			(o == nil || bounded(o.SpinOrbit, o.Valley, o.Lz, o.Kinetic, o.Confinement, o.Interaction, o.Zeeman, o.X2, o.Y2, o.StrengthX, o.StrengthY, o.Entropy) &&
				len(o.NaturalOccupations) > 0 && bounded(o.NaturalOccupations...) && plausibleErrors(o.Errors))
	})
}

func plausibleErrors(e report.Errors) bool {
	return all(e.List(), func(x float64) bool { return x >= 0 && bounded(x) })
}

func (n electrons) plausiblePoint(p report.Point) bool {
	if len(p.Levels) == 0 {
		return p.Error != "" && len(p.Convergence) == 0
	}
	return p.Basis.Orbitals > 0 && bounded(p.GFactor.Value, p.GFactorError) && n.plausibleLevels(p.Levels) &&
		all(p.Convergence, func(s report.Step) bool { return len(s.Levels) > 0 && n.plausibleLevels(s.Levels) })
}

func (n electrons) plausibleStretch(s *transition.Stretch, lower, upper float64) bool {
	allowed := func(sector spectrum.Symmetry) bool { return n.allows(report.NewSymmetry(sector)) }
	return len(s.First) > 0 && len(s.Last) > 0 && all(s.First, allowed) && all(s.Last, allowed) &&
		all(s.Crossings, func(c transition.Crossing) bool {
			return lower <= c.Value && c.Value <= upper && allowed(c.Below) && allowed(c.Above) && bounded(c.Energy)
		})
}

func plausibleVerdict(v transition.Verdict) bool {
	return bounded(v.Uncertainty) && (v.Uncertainty > 1e-30 || v.Uncertainty == 0 && v.Doubt != "")
}

func (s *Study) electrons(index int) electrons { return electrons(s.Job.Problems[index].Dot.Electrons) }
