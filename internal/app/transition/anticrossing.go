package transition

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/anisodot/anisodot/internal/app/cut"
	"github.com/anisodot/anisodot/internal/physics/tail"
	"github.com/anisodot/anisodot/spectrum"
)

const (
	// gapTolerance is the loosest residual at an anticrossing. Two levels within it of each
	// other mix, and their energies are then good only to the residual itself.
	gapTolerance = 1e-9
	// fewGapStates bounds a larger cut that is compared, since it is solved some ten times.
	fewGapStates = 3000
	// gapCuts is how many cuts are compared.
	gapCuts = 3
)

// errNoMinimum says that a cut lacks the two levels, or that their gap has no minimum near the dip.
var errNoMinimum = errors.New("the gap has no minimum there")

// Anticrossing is the smallest gap at a Dip. Its energies are in the Line's Unit.
type Anticrossing struct {
	// Absent says that the gap has no minimum there after all. The other fields are then zero.
	Absent bool    `json:"absent,omitempty"`
	Value  float64 `json:"value"`
	Gap    float64 `json:"gap"`
	// GapError and the Uncertainty of the Value count the solver, and the basis unless there is a Doubt.
	GapError float64 `json:"gap_error"`
	Verdict
	Energy float64 `json:"energy"` // midway between the two levels
	Height float64 `json:"height"` // of that above the sector's lowest level
}

// Resolved is false where the two levels may truly cross.
func (a Anticrossing) Resolved() bool { return a.Gap > a.GapError }

// approach is one call of Refine.
type approach struct {
	search
	Dip
	low, high  float64 // the ends of the line
	tolerance  float64
	resolution float64 // of a gap, in the line's unit
}

// Refine solves between ascending samples for the smallest gap at one of their dips. It finds that again
// in the neighbouring cuts, and estimates what remains of the change in its place and size as for an energy.
func (l Line) Refine(ctx context.Context, dip Dip, samples []Sample) (Anticrossing, error) {
	a, b := samples[dip.Lower], samples[dip.Upper]
	r := &approach{search: search{Line: l, ends: samples[dip.Lower : dip.Upper+1]}, Dip: dip, low: samples[0].Value, high: samples[len(samples)-1].Value}
	r.tolerance = max(gapTolerance, 10*noise*math.Abs(a.Levels[0].Energy))
	r.resolution = 2 * r.tolerance * cmp.Or(max(a.Unit, b.Unit), 1)
	found, err := r.closest(ctx, 0, [3]float64{a.Value, dip.Guess, b.Value})
	if errors.Is(err, errNoMinimum) {
		return Anticrossing{Absent: true}, nil
	}
	if err == nil {
		err = r.compare(ctx, &found, (b.Value-a.Value)/2)
	}
	if a.CutTooSmall || b.CutTooSmall {
		found.Doubt = tooSmall
	}
	return found, cmp.Or(ctx.Err(), err)
}

// pair is the problem of the two levels at a value, in the cut that lies some quanta above the samples'.
func (r *approach) pair(ctx context.Context, value float64, quanta int) (spectrum.Problem, error) {
	p, err := r.problem(ctx, value)
	if err != nil {
		return p, err
	}
	p, exists := shifted(lowestOf(p, r.Sector), quanta)
	if p.States.Levels, p.Solver.Tolerance = r.Rank+2, min(p.Solver.Tolerance, r.tolerance); !exists {
		return p, errNoMinimum
	}
	return p, nil
}

// closest finds the minimum in one cut, starting from three ascending values.
func (r *approach) closest(ctx context.Context, quanta int, start [3]float64) (Anticrossing, error) {
	seen := map[float64]Anticrossing{}
	square := func(value float64) (float64, error) {
		p, err := r.pair(ctx, value, quanta)
		if err != nil {
			return 0, err
		}
		levels, err := r.solve(ctx, p)
		if err != nil || len(levels) < r.Rank+2 {
			return 0, cmp.Or(err, errNoMinimum)
		}
		unit := 1.0
		if r.Unit != nil {
			unit = r.Unit(value)
		}
		lower, upper := levels[r.Rank].Energy*unit, levels[r.Rank+1].Energy*unit
		seen[value] = Anticrossing{Value: value, Energy: (lower + upper) / 2, Height: (lower+upper)/2 - levels[0].Energy*unit}
		return (upper - lower) * (upper - lower), nil
	}
	t, err := enclose(square, start, r.low, r.high)
	if err != nil || !t.holds() {
		return Anticrossing{}, cmp.Or(err, errNoMinimum)
	}
	bottom, within, err := minimum(square, t, r.resolution)
	found := seen[bottom.x]
	const leftBySearch = 5e-6
	found.Gap = math.Sqrt(bottom.y)
	found.GapError, found.Uncertainty = r.resolution+leftBySearch*found.Gap, within
	return found, err
}

// compare adds the basis errors to an anticrossing, or a doubt.
func (r *approach) compare(ctx context.Context, own *Anticrossing, reach float64) error {
	asked, err := r.Problem(own.Value)
	if err != nil || cut.Complete(asked) {
		return err
	}
	here, err := r.pair(ctx, own.Value, 0)
	if err != nil {
		return err
	}
	stride, quanta := tail.Stride(here.Basis.WeightX, here.Basis.WeightY), 0
	cheap := func(quanta int) bool {
		larger, _ := shifted(here, quanta)
		count := r.count(ctx, larger)
		return count > 0 && count <= fewGapStates
	}
	if size(here.Basis)-stride < telling && cheap(2*stride) {
		quanta = 2 * stride
	} else if cheap(stride) {
		quanta = stride
	}
	var sizes []int
	var values, gaps []float64
	for ; len(sizes) < gapCuts; quanta -= stride {
		other := *own
		if quanta != 0 {
			other, err = r.closest(ctx, quanta, [3]float64{max(own.Value-reach, r.low), own.Value, min(own.Value+reach, r.high)})
		}
		if missing := errors.Is(err, errNoMinimum) || refused(err); missing && len(sizes) > 1 {
			break
		} else if missing {
			own.Doubt = "no neighbouring cut is cheap enough to check it"
			if neighbour, exists := shifted(here, quanta); exists {
				own.Doubt = "it was not found with " + cutText(neighbour.Basis)
			}
			return nil
		} else if err != nil {
			return err
		}
		sizes, values, gaps = append(sizes, size(here.Basis)+quanta), append(values, other.Value), append(gaps, other.Gap)
	}
	law := lawOf(here)
	own.Uncertainty += math.Abs(values[0]-own.Value) + margin*law.Remaining(sizes, values)
	own.GapError += math.Abs(gaps[0]-own.Gap) + margin*law.Remaining(sizes, gaps)
	if own.Uncertainty > slices.Max([]float64{math.Abs(r.low), math.Abs(r.high), r.high - r.low}) {
		own.Doubt = anywhere
	}
	return nil
}
