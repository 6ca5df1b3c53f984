package transition

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/anisodot/anisodot/internal/app/cut"
	"github.com/anisodot/anisodot/internal/physics/tail"
	"github.com/anisodot/anisodot/spectrum"
)

const (
	// noise is the relative error of an energy of a search.
	noise = 1e-13
	// margin allows for a difference, which stands still by accident more often than an energy does.
	margin = 2
)

// Doubts that crossings and anticrossings share.
const (
	tooSmall = "the cut is too small for the points around it"
	anywhere = "the basis error could move it anywhere, or remove it"
)

// Verdict is what other cuts and the theorems say about a crossing.
type Verdict struct {
	// Uncertainty estimates the distance of its value from that in a complete basis. It is 0 if nothing is known.
	Uncertainty float64 `json:"uncertainty"`
	// Doubt says why it is unconfirmed, and is empty for one that is confirmed.
	Doubt string `json:"doubt,omitempty"`
}

// check is one call of Check. It follows the difference below − above, which rises through the crossing.
type check struct {
	search
	value        float64
	here         spectrum.Problem // at that value
	below, above spectrum.Symmetry
	rounding     float64 // of the difference
	step         float64 // short enough for a slope
	reach        float64 // a crossing that is uncertain by more could be anywhere
}

// Check holds a crossing between two samples against the neighbouring cuts.
//
// The two levels' basis errors largely cancel, so it follows their difference through the
// cuts, and divides what remains of that by its slope. The crossing is confirmed if the
// best other cut has it too, no theorem forbids it, and the samples' cut is large enough.
func (l Line) Check(ctx context.Context, c Crossing, a, b Sample) (Verdict, error) {
	asked, err := l.Problem(c.Value)
	if err != nil {
		return Verdict{}, err
	}
	generic := conservedIn(a.Levels[0].Symmetry, b.Levels[0].Symmetry)
	k := &check{
		search: search{Line: l, ends: []Sample{a, b}}, value: c.Value, below: conservedIn(c.Below, generic), above: conservedIn(c.Above, generic),
		rounding: noise * max(math.Abs(c.Energy), 1), step: (b.Value - a.Value) / 100, reach: max(math.Abs(a.Value), math.Abs(b.Value), b.Value-a.Value),
	}
	if err := k.narrow(ctx); err != nil {
		return Verdict{}, err
	}
	if k.here, err = k.problem(ctx, c.Value); err != nil {
		return Verdict{}, err
	}
	v, err := k.judge(ctx, asked)
	if a.CutTooSmall || b.CutTooSmall {
		v.Doubt = tooSmall
	}
	v.Doubt = cmp.Or(forbidding(asked, c), v.Doubt)
	return v, cmp.Or(ctx.Err(), err)
}

// at is the difference at a value, in the cut that lies some quanta above the crossing's own.
func (k *check) at(ctx context.Context, value float64, quanta int) (float64, error) {
	p, err := k.problem(ctx, value)
	if err != nil {
		return 0, err
	}
	p, _ = shifted(p, quanta)
	return k.differenceIn(ctx, p, k.below, k.above, nil)
}

func (k *check) judge(ctx context.Context, asked spectrum.Problem) (Verdict, error) {
	a, b := k.ends[0], k.ends[1]
	inward := math.Copysign(k.step, (a.Value+b.Value)/2-k.value)
	own, err := chord(func(value float64) (float64, error) { return k.at(ctx, value, 0) }, k.value, k.value+inward)
	if err != nil {
		return Verdict{}, err
	}
	slope := (own[1].y - own[0].y) / inward
	if slope*k.step <= k.rounding {
		return Verdict{k.reach, "the two levels do not cross at an angle that the solver can resolve"}, nil
	}
	uncertainty := func(miss float64) float64 { return max((math.Abs(miss)+k.rounding)/slope, 2*width(a, b)) }
	if cut.Complete(asked) {
		return Verdict{Uncertainty: uncertainty(own[0].y)}, nil
	}

	basis := k.here.Basis
	rungs := k.ladder(ctx, tail.Stride(basis.WeightX, basis.WeightY), cut.Grows(asked))
	if len(rungs) == 1 && basis.Shells > 0 { // a neighbour of the other parity is better than none
		rungs = k.ladder(ctx, 1, false)
	}
	if len(rungs) == 1 {
		return Verdict{Doubt: "no neighbouring cut holds both levels and is cheap enough to check it"}, nil
	}
	sizes, differences := make([]int, len(rungs)), make([]float64, len(rungs))
	for i, quanta := range rungs {
		if sizes[i], differences[i] = size(basis)+quanta, own[0].y; quanta != 0 {
			if differences[i], err = k.at(ctx, k.value, quanta); err != nil {
				return Verdict{}, err
			}
		}
	}
	law := lawOf(k.here)
	// The oldest change is mostly far too large, but it alone exposes an accidental standstill. So it gets half a say.
	recent := min(len(rungs), 3)
	remaining := math.Sqrt(law.Remaining(sizes, differences) * law.Remaining(sizes[:recent], differences[:recent]))
	if law.Adaptive = plunges(differences); law.Adaptive {
		remaining = min(remaining, law.Remaining(sizes, differences))
	}
	v := Verdict{Uncertainty: uncertainty(math.Abs(differences[0]) + margin*remaining)}

	other := slices.IndexFunc(rungs, func(quanta int) bool { return quanta != 0 })
	survives, err := k.changesSign(ctx, rungs[other], differences[other], slope)
	switch neighbour, _ := shifted(k.here, rungs[other]); {
	case !survives:
		v.Doubt = "it was not found with " + cutText(neighbour.Basis)
	case v.Uncertainty > k.reach:
		v.Doubt = anywhere
	}
	return v, err
}

// plunges says that the last changes of a value, which comes latest first, keep their sign and fall tenfold
// twice in a row. That is no standstill but an exponential decay, as between electrons that lie far apart.
func plunges(values []float64) bool {
	falls := func(i int) bool {
		ratio := (values[i+1] - values[i]) / (values[i+2] - values[i+1])
		return ratio > 0 && ratio < 0.1
	}
	return len(values) >= 4 && falls(0) && falls(1)
}

// changesSign says whether the difference in another cut, which is known at the crossing's value,
// is negative somewhere below and positive somewhere above. It looks beyond where the slope puts its zero.
func (k *check) changesSign(ctx context.Context, quanta int, known, slope float64) (bool, error) {
	shift := max(math.Abs(known)/slope, k.step)
	for i, side := range []float64{-1, 1} {
		found := side*known > k.rounding
		for _, distance := range []float64{2 * shift, 4 * shift, side * (k.ends[i].Value - k.value)} {
			if found || distance <= 0 || distance > k.reach {
				continue
			}
			difference, err := k.at(ctx, k.value+side*distance, quanta)
			if err != nil && !refused(err) { // a value beyond the key's range only shows nothing
				return false, err
			}
			found = err == nil && side*difference > k.rounding
		}
		if !found {
			return false, nil
		}
	}
	return true, nil
}
