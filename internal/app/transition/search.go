package transition

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/anisodot/anisodot/internal/app/cut"
	"github.com/anisodot/anisodot/spectrum"
)

const (
	// tolerance is the loosest residual of a search. An energy is good to about its square.
	tolerance = 1e-7
	// mostTied limits the levels that are found to complete a degenerate ground level.
	mostTied = 64
	// mostSectors limits the sectors that take turns between two samples.
	mostSectors = 32
)

// search is one call of Search or Check.
type search struct {
	Line
	ends   []Sample // as given
	splits int

	momenta    []int // see narrow; nil for the line's own
	unlabelled bool  // the line has no label L, though momenta bring one
}

// Search finds the crossings between two samples, of which a has the lower value.
//
// It follows the difference between the lowest levels of the two ground sectors to
// its zero, and solves all sectors there. If a third is lower, it searches both
// sides. Where the cut grows, every step uses the larger of the samples' bases.
func (l Line) Search(ctx context.Context, a, b Sample) (*Stretch, error) {
	if s := Quiet(a, b); s != nil {
		return s, nil
	}
	s := &search{Line: l, ends: []Sample{a, b}}
	if err := s.narrow(ctx); err != nil {
		return nil, err
	}
	low, err := s.whole(ctx, a.Value, 2)
	if err != nil {
		return nil, err
	}
	high, err := s.whole(ctx, b.Value, 2)
	if err != nil {
		return nil, err
	}
	stretch, err := s.between(ctx, low, high)
	if err != nil {
		return nil, err
	}
	// Another basis or tolerance can move a crossing just beyond a sample. It is put
	// on the sample, and Check counts its distance from there as uncertainty.
	if given := GroundOf(a.Levels); len(given.shared(GroundOf(low.Levels))) == 0 {
		stretch.First, stretch.Crossings = given, slices.Insert(stretch.Crossings, 0, crossingAt(low, given, stretch.First))
	}
	if given := GroundOf(b.Levels); len(given.shared(GroundOf(high.Levels))) == 0 {
		stretch.Last, stretch.Crossings = given, append(stretch.Crossings, crossingAt(high, stretch.Last, given))
	}
	return stretch, nil
}

func (s *search) between(ctx context.Context, a, b Sample) (*Stretch, error) {
	if quiet := Quiet(a, b); quiet != nil {
		return quiet, nil
	}
	first, last := GroundOf(a.Levels), GroundOf(b.Levels)
	below, above := conservedIn(first[0], last[0]), conservedIn(last[0], first[0])
	difference := func(value float64) (float64, error) {
		return s.difference(ctx, value, below, above, map[float64][]spectrum.Level{a.Value: a.Levels, b.Value: b.Levels}[value])
	}
	ends, err := chord(difference, a.Value, b.Value)
	if err != nil {
		return nil, err
	}
	if ends[0].y > 0 || ends[1].y < 0 {
		return nil, errors.New("the two sectors lie too close to be told apart")
	}
	value, err := root(difference, ends[0], ends[1], width(a, b))
	if err != nil {
		return nil, err
	}
	middle, err := s.whole(ctx, value, len(first)+len(last)+1)
	if err != nil {
		return nil, err
	}
	if lowest := GroundOf(middle.Levels); len(lowest.shared(Ground{below, above})) == 0 {
		return s.split(ctx, a, middle, b)
	}
	// A degeneracy that lasts up to the crossing is one of the whole side.
	lasting := func(side Ground, sector spectrum.Symmetry) Ground {
		lasts := Ground{sector}
		if k := lowestIn(sector, middle.Levels); k >= 0 {
			lasts = append(lasts, side.shared(tiedAt(middle.Levels[k].Energy, middle.Levels))...)
		}
		return slices.Compact(lasts)
	}
	first, last = lasting(first, below), lasting(last, above)
	return &Stretch{first, last, []Crossing{crossingAt(middle, first, last)}}, nil
}

// width is that to which a crossing between two samples is narrowed.
func width(a, b Sample) float64 {
	ulp := 0x1p-52 * max(math.Abs(a.Value), math.Abs(b.Value))
	return max(min(Precision/2, 1e-4*(b.Value-a.Value)), 8*ulp)
}

// split searches on both sides of a sample whose ground sector is a third one.
func (s *search) split(ctx context.Context, a, middle, b Sample) (*Stretch, error) {
	if s.splits++; s.splits > mostSectors {
		return nil, errors.New("the ground sector changes too often; use more points")
	}
	lower, err := s.between(ctx, a, middle)
	if err != nil {
		return nil, err
	}
	upper, err := s.between(ctx, middle, b)
	if err != nil {
		return nil, err
	}
	return &Stretch{lower.First, upper.Last, Join([]Sample{a, middle, b}, []*Stretch{lower, upper})}, nil
}

func chord(f func(float64) (float64, error), a, b float64) (ends [2]probe, err error) {
	for i, x := range []float64{a, b} {
		if ends[i].x = x; err == nil {
			ends[i].y, err = f(x)
		}
	}
	return ends, err
}

// problem is the line's with its basis spelled out, since what is chosen
// automatically depends on the sectors and levels that are asked for.
func (s *search) problem(ctx context.Context, value float64) (spectrum.Problem, error) {
	p, err := s.Problem(value)
	if err != nil {
		return p, err
	}
	excitations := func(s Sample) int { return *cmp.Or(s.Basis.Excitations, new(0)) }
	if cut.Grows(p) {
		p.Basis = slices.MaxFunc(s.ends, func(a, b Sample) int { return excitations(a) - excitations(b) }).Basis
	} else {
		estimate, err := spectrum.Plan(ctx, p, s.Options)
		if err != nil {
			return p, err
		}
		p.Basis = estimate.Basis
	}
	p.Solver.Tolerance = min(cmp.Or(p.Solver.Tolerance, tolerance), tolerance)
	if s.momenta != nil {
		p.States.AngularMomenta, p.States.AllAngularMomenta = s.momenta, false
	}
	p.States.Components = false // a multiplet's lowest decides
	// Listing the fields leaves out whatever else the line asks for, such as observables.
	return spectrum.Problem{Dot: p.Dot, Basis: cut.Named(p.Basis), States: p.States, Solver: p.Solver}, nil
}

func (s *search) solve(ctx context.Context, p spectrum.Problem) ([]spectrum.Level, error) {
	if s.Solve != nil {
		return s.Solve(ctx, p)
	}
	result, err := spectrum.Solve(ctx, p, s.Options)
	if err != nil {
		return nil, err
	}
	return result.Levels, nil
}

// whole solves all selected sectors, for at least count levels and the whole ground level.
func (s *search) whole(ctx context.Context, value float64, count int) (Sample, error) {
	p, err := s.problem(ctx, value)
	if err != nil {
		return Sample{}, err
	}
	for p.States.Levels = count; ; p.States.Levels *= 2 {
		levels, err := s.solve(ctx, p)
		if err != nil {
			return Sample{}, err
		}
		if s.unlabelled {
			levels = withoutMomenta(levels)
		}
		ground := levels[0].Energy
		if len(levels) < p.States.Levels || len(levels) >= mostTied || levels[len(levels)-1].Energy-ground > tie(ground) {
			return Sample{Value: value, Levels: Signed(p, levels)}, nil
		}
	}
}

// difference is the lowest level of one sector less that of another. It solves
// for those that are not among the known levels at that value.
func (s *search) difference(ctx context.Context, value float64, one, other spectrum.Symmetry, known []spectrum.Level) (float64, error) {
	p, err := s.problem(ctx, value)
	if err != nil {
		return 0, err
	}
	return s.differenceIn(ctx, p, one, other, known)
}

func (s *search) differenceIn(ctx context.Context, p spectrum.Problem, one, other spectrum.Symmetry, known []spectrum.Level) (float64, error) {
	var energies [2]float64
	for i, sector := range []spectrum.Symmetry{one, other} {
		if k := lowestIn(sector, known); k >= 0 {
			energies[i] = known[k].Energy
			continue
		}
		levels, err := s.solve(ctx, lowestOf(p, sector))
		if err != nil {
			return 0, err
		}
		energies[i] = levels[0].Energy
	}
	return energies[0] - energies[1], nil
}

// lowestOf narrows a problem to the lowest level of a sector.
func lowestOf(p spectrum.Problem, sector spectrum.Symmetry) spectrum.Problem {
	s := &p.States
	s.Levels, s.Spins, s.ParityX, s.ParityY, s.Parity = 1, []float64{sector.Spin}, sector.ParityX, sector.ParityY, sector.Parity
	if sector.MixedSpin {
		s.Spins, s.MixedSpin = nil, true
	}
	if sector.HasAngularMomentum {
		s.AngularMomenta, s.AllAngularMomenta = []int{sector.AngularMomentum}, false
	}
	return p
}
