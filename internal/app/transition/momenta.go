package transition

import (
	"context"
	"slices"

	"github.com/anisodot/anisodot/internal/app/cut"
	"github.com/anisodot/anisodot/internal/physics/model"
	"github.com/anisodot/anisodot/internal/physics/term"
	"github.com/anisodot/anisodot/spectrum"
)

// spareMomenta widens the range between the two samples' L, in which the ground state's moves.
const spareMomenta = 2

// narrow keeps a search to the angular momenta near those of its samples. A strong field
// grows the cut of a circular dot so far that only a few of its sectors can be afforded.
func (s *search) narrow(ctx context.Context) error {
	var asked []spectrum.Problem
	for _, end := range s.ends {
		p, err := s.Problem(end.Value)
		if err != nil || !cut.Grows(p) || len(p.States.AngularMomenta) > 0 || p.States.ParityX != 0 || p.States.ParityY != 0 ||
			end.Basis.WeightX != end.Basis.WeightY || !model.Of(p.Dot).Conserved().Has(term.Rotation) {
			return err
		}
		asked = append(asked, spectrum.Problem{Dot: p.Dot, Basis: p.Basis, States: p.States, Solver: p.Solver})
	}
	whole, err := s.problem(ctx, s.ends[0].Value)
	if err != nil || asked[0].Dot.OmegaC == 0 && asked[1].Dot.OmegaC == 0 {
		return err
	}
	if count := s.count(ctx, whole); count > 0 && count <= fewStates {
		return nil
	}
	var momenta []int
	for i, p := range asked {
		levels := s.ends[i].Levels
		if !p.States.AllAngularMomenta {
			p.States.AllAngularMomenta = true
			if levels, err = s.solve(ctx, p); err != nil {
				return ctx.Err() // the search can do without
			}
		}
		for _, sector := range GroundOf(Signed(p, levels)) {
			momenta = append(momenta, sector.AngularMomentum)
		}
	}
	for l := slices.Min(momenta) - spareMomenta; l <= slices.Max(momenta)+spareMomenta; l++ {
		s.momenta = append(s.momenta, l)
	}
	s.unlabelled = !asked[0].States.AllAngularMomenta
	return nil
}

// withoutMomenta drops a label that the line has not asked for.
func withoutMomenta(levels []spectrum.Level) []spectrum.Level {
	levels = slices.Clone(levels)
	for i := range levels {
		levels[i].AngularMomentum, levels[i].HasAngularMomentum = 0, false
	}
	return levels
}
