// Package cut tells how a problem's basis is cut: by name, for an accuracy, or by default.
package cut

import "github.com/anisodot/anisodot/spectrum"

func unbounded(b spectrum.Basis) bool {
	return b.Shells == 0 && b.Excitations == nil && b.Accuracy == 0 && b.GapAccuracy == 0
}

// Complete says that Landau levels and angular momenta alone leave a finite basis,
// which holds the whole model.
func Complete(p spectrum.Problem) bool {
	return unbounded(p.Basis) && p.Basis.LandauLevels > 0 && len(p.States.AngularMomenta) > 0
}

// Default says that a problem has neither a cut nor an accuracy.
func Default(p spectrum.Problem) bool { return unbounded(p.Basis) && !Complete(p) }

// Grows says that the cut is known only after the solve, which gives error bars.
func Grows(p spectrum.Problem) bool {
	return p.Basis.Accuracy > 0 || p.Basis.GapAccuracy > 0 || Default(p) && !p.Basis.Quick
}

// Named returns a basis that has been used, without what made its cut grow.
func Named(b spectrum.Basis) spectrum.Basis {
	return spectrum.Basis{
		Shells: b.Shells, Excitations: b.Excitations, LandauLevels: b.LandauLevels,
		Interaction: b.Interaction, Scale: b.Scale, WeightX: b.WeightX, WeightY: b.WeightY, Fitted: b.Fitted,
	}
}
