package solver

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/anisodot/anisodot/internal/physics/eigen"
)

// iteration is one call of Lowest. Two steps share its work. refine converges good guesses
// quickly, but cannot know what they miss. probe starts from a random vector orthogonal
// to all that is known, and so finds the lowest of the rest, be it a further copy of a
// degenerate level or one of a hidden symmetry. Only probe raises the floor,
// and in the Davidson method only once exclude has passed.
type iteration struct {
	*eigen.Session
	algebra
	operator  Operator
	method    Method
	tolerance float64
	complex   bool

	diagonal      []float64 // as in Preconditioned
	shift, lowest float64   // and the least of the diagonal

	polynomial polynomial
	fitted     float64 // the energy at which its top was found

	small  smallEigen
	starts []eigen.Guess // of the iteration in progress, from the one being converged
	mixed  bool          // some known vectors are coupled by the operator
}

// goal tells an iteration when to stop.
type goal struct {
	tolerance float64
	// ceiling lets it stop early, once its lowest Ritz value is safely above.
	ceiling float64
	// beyond is the part of the way from the ceiling to that value that it must clear too.
	beyond float64
	probe  bool
	// vouches says that the iteration itself must rule out a lower level. It then takes no help that favours some states.
	vouches bool
	exact   bool // it takes no Rough product
}

// margin is the part of the tolerance that an iteration aims at. It leaves the
// rest for the residual's overlap with the known vectors, which it cannot see.
const margin = 0.8

// run converges the guesses, and probes until nothing below the ceiling can be missing.
//
// A probe that converges above the ceiling proves little: in a tight cluster, a level just below
// adds almost nothing to its residual. So its eigenpair is deflated and the probe repeated, until
// one clears the ceiling from afar. Where the cluster has no end, as in a large degenerate shell,
// the chances that each independent probe has missed a level multiply until they are negligible.
func (s *iteration) run(ctx context.Context) error {
	const negligible = 1e-6
	if err := s.refine(ctx); err != nil {
		return err
	}
	risk, held, tests := 1.0, 0, 0
	if s.method != Lanczos {
		tests = s.Deflated + 1
	}
	for ceiling := s.Ceiling(); !s.Known.Reaches(ceiling); {
		value, found, err := s.probe(ctx, ceiling, tests > 0)
		if err != nil || !found {
			return err
		}
		if value < ceiling-s.tolerance {
			risk, held = 1, s.Deflated
		} else if tests > 0 {
			tests--
		} else if risk *= s.tolerance / max(value-ceiling, 10*s.tolerance); risk < negligible {
			s.Known.Floor = max(s.Known.Floor, ceiling)
			return nil
		}
		if held++; held > s.Deflated {
			ceiling, held = s.Ceiling(), 0
		}
	}
	return nil
}

// refine converges one more eigenpair from each guess, in the guess's memory.
func (s *iteration) refine(ctx context.Context) error {
	guesses := s.Guesses
	if s.Guesses = nil; len(guesses) == 0 {
		return nil
	}
	if _, err := s.iterate(ctx, guesses, goal{tolerance: margin * s.tolerance, ceiling: math.Inf(1)}); err != nil {
		return err
	}
	return s.repair(ctx)
}

// probe either raises the floor to the ceiling at least, or finds an eigenpair: most likely the lowest unknown one.
func (s *iteration) probe(ctx context.Context, ceiling float64, tested bool) (value float64, found bool, err error) {
	const lookAhead = 0.7
	known := s.Known
	if len(known.Found) == s.states() {
		known.Floor, known.Next, known.HasNext = math.Inf(1), math.Inf(1), true
		return 0, false, nil
	}
	start, resumed := s.Probe, s.Probe != nil
	if s.Probe = nil; !resumed {
		start = s.Take()
	}
	g := goal{tolerance: margin * s.tolerance, ceiling: ceiling, probe: true, vouches: !tested, exact: !tested}
	if s.LookAhead {
		g.beyond = lookAhead
	}
	before := len(known.Found)
	floor, sighted := ceiling, !tested || resumed || s.LookAhead || s.WantsNext || math.IsInf(ceiling, 1)
	if sighted {
		if !resumed {
			s.randomize(start, tested)
		}
		if value, err = s.iterate(ctx, []eigen.Guess{{Vector: start}}, g); err != nil {
			return 0, false, err
		}
		floor += g.beyond * (value - ceiling)
	}
	if tested && len(known.Found) == before {
		excluded, err := s.exclude(ctx, floor, start)
		if !excluded && err == nil {
			g.ceiling = math.Inf(1)
			value, err = s.iterate(ctx, []eigen.Guess{{Vector: start}}, g)
		}
		if err != nil {
			return 0, false, err
		}
	}
	if len(known.Found) > before {
		known.HasNext = false
		return value, true, s.repair(ctx)
	}
	if known.Floor = max(known.Floor, floor); sighted {
		known.Next, known.HasNext = value, true
	}
	s.Return(start)
	return value, false, nil
}

// iterate returns the value of the last eigenpair, or the Ritz value at which it stopped early.
func (s *iteration) iterate(ctx context.Context, starts []eigen.Guess, g goal) (float64, error) {
	value, err := s.iterateOnce(ctx, starts, g)
	// A cluster with more levels than a restart keeps can stall an iteration. Where it costs little, keep more.
	const widest, spareFloats = 128, 1 << 21
	work, more := s.Work, min(widest-len(s.Work), spareFloats/s.n)
	if _, stalled := errors.AsType[*NotConverged](err); !stalled || more < len(work)/2 {
		return value, err
	}
	s.Work = slices.AppendSeq(slices.Clone(work), slices.Chunk(make([]float64, more*s.n), s.n))
	defer func() { s.Work = work }()
	return s.iterateOnce(ctx, s.starts, g)
}

func (s *iteration) iterateOnce(ctx context.Context, starts []eigen.Guess, g goal) (float64, error) {
	if s.method == Lanczos {
		return s.lanczos(ctx, starts, g)
	}
	return s.davidson(ctx, starts, g)
}

// clears reports whether a Ritz value from a random start rules out a state below
// the ceiling. The Ritz vector's overlap with one is at most residual/distance,
// and minimizing raises that overlap from its random start, the faster the greater
// the distance. So the bound may loosen with the distance, up to a cap.
func (s *iteration) clears(value, residual float64, g goal) bool {
	const (
		loosest  = 1e-2 // overlap
		perWidth = 0.03 // overlap for a distance as large as the width
	)
	distance := (value - g.ceiling) * (1 - g.beyond)
	if !g.vouches {
		return residual <= loosest*distance
	}
	width := math.Abs(value-s.lowest) + s.shift // of the energies that the preconditioner does not tell apart
	return distance > 0 && residual <= distance*min(perWidth*math.Pow(distance/width, 1.5), loosest)
}

// randomize may favour the low end of the diagonal. That saves some steps, but hides the
// states of high angular momentum that a field lowers, so that a test must follow.
func (s *iteration) randomize(x []float64, low bool) {
	for i := range x {
		if x[i] = s.Random.Float64() - 0.5; low {
			above := 1 + (s.diagonal[i]-s.lowest)/s.shift
			x[i] /= above * above * above * above
		}
	}
}

// start makes x a unit vector orthogonal to the others, at random if it lies in their span.
func (s *iteration) start(x []float64, others [][]float64) bool {
	if s.orthonormalize(x, others) > 0 {
		return true
	}
	s.randomize(x, false)
	return s.orthonormalize(x, others) > 0
}

// states is the number of eigenpairs.
func (s *iteration) states() int {
	if s.complex {
		return s.n / 2
	}
	return s.n
}

// knownVectors lists the eigenvectors, and after them any partners.
func (s *iteration) knownVectors() [][]float64 {
	vectors := make([][]float64, len(s.Known.Found), 2*len(s.Known.Found)+len(s.Work)+1)
	for i, found := range s.Known.Found {
		if vectors[i] = found.Vector; s.complex {
			vectors = append(vectors, s.partner(i, found.Vector))
		}
	}
	return vectors
}

func (s *iteration) sortKnown() {
	slices.SortStableFunc(s.Known.Found, func(a, b eigen.Eigenpair) int { return cmp.Compare(a.Value, b.Value) })
}
