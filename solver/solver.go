// Package solver finds the lowest eigenpairs of a real symmetric operator.
//
// Two steps share the work. Refine converges good guesses quickly, but cannot
// know what they miss. Probe starts from a random vector orthogonal to all that
// is known, and so finds the lowest of the rest, be it a further copy of a
// degenerate level or one of a hidden symmetry. Only Probe raises the Floor.
package solver

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/anisodot/anisodot/internal/system/memory"
	"github.com/anisodot/anisodot/internal/system/simd"
	"github.com/anisodot/anisodot/internal/system/threads"
)

// Operator is a real symmetric matrix.
type Operator interface {
	// Apply sets dst = H src.
	Apply(ctx context.Context, dst, src []float64) error
}

// Method is an iteration.
type Method int

// The iterations.
const (
	Davidson Method = iota
	Lanczos
)

// MinVectors is the least working room in which a Method parts close levels.
func (m Method) MinVectors() int {
	if m == Lanczos {
		return 16
	}
	return 8
}

// Settings configure a Solver. All fields but Watch are needed.
type Settings struct {
	Method    Method
	Tolerance float64 // bound on ‖Hv − Ev‖
	Vectors   int     // working room, at least Method.MinVectors
	// Diagonal approximates H up to a constant, and preconditions Davidson.
	Diagonal []float64
	// Blur, which is positive, is the energy within which the Diagonal cannot be
	// trusted to tell a low state from a high one.
	Blur  float64
	Seed  uint64
	Team  *threads.Team
	Arena *memory.Arena // gives the working room
	// Watch, if set, is called at each step with the residual of the vector being
	// converged, and a function that gives what it takes to resume from there.
	Watch func(residual float64, snapshot func() Pending)
}

// Pending is the work in progress. Beside the Spectrum, it lets another Solver
// go on: by a Refine of the Guesses, and by a Search that resumes from the Probe.
type Pending struct {
	Guesses []Guess
	Probe   []float64
}

// Eigenpair has a unit Vector, and its Residual from a product with the operator.
type Eigenpair struct {
	Value, Residual float64
	Vector          []float64
}

// Spectrum is what is known of an operator.
type Spectrum struct {
	Pairs []Eigenpair // ascending
	Floor float64     // every eigenvalue below it is among the Pairs
	// Next is close to the lowest eigenvalue that is not among the Pairs: +Inf if
	// there is none. HasNext says whether it has been seen.
	Next    float64
	HasNext bool
}

// Unknown is the Spectrum to start from.
func Unknown() Spectrum { return Spectrum{Floor: math.Inf(-1)} }

// Keep forgets all but the lowest count pairs.
func (s *Spectrum) Keep(count int) {
	if count < len(s.Pairs) {
		s.Floor = min(s.Floor, s.Pairs[count].Value)
		s.Next, s.HasNext = s.Pairs[count].Value, true
		clear(s.Pairs[count:])
		s.Pairs = s.Pairs[:count]
	}
}

// NotConverged is the error of an iteration that has stopped gaining.
type NotConverged struct {
	Residual, Tolerance float64
}

func (e *NotConverged) Error() string {
	return fmt.Sprintf("the residual stalled at %.2g, above the tolerance of %.2g", e.Residual, e.Tolerance)
}

// Solver extends a Spectrum. It serves one caller at a time.
type Solver struct {
	Settings
	algebra
	operator Operator
	known    *Spectrum
	room     [][]float64
	random   *rand.Rand
	lowest   float64 // of the Diagonal
	small    smallEigen
	starts   []Guess // of the iteration in progress, from the one being converged
	mixed    bool    // some known vectors are coupled by the operator
}

// New takes the working room from the settings' arena.
func New(operator Operator, known *Spectrum, settings Settings) *Solver {
	n := len(settings.Diagonal)
	s := &Solver{
		Settings: settings, algebra: newAlgebra(simd.Best(), settings.Team, n), operator: operator, known: known,
		random: rand.New(rand.NewPCG(settings.Seed, uint64(len(known.Pairs)))), lowest: slices.Min(settings.Diagonal),
	}
	for range settings.Vectors {
		s.room = append(s.room, settings.Arena.Take(n))
	}
	return s
}

// goal tells an iteration when to stop.
type goal struct {
	tolerance float64
	// ceiling lets it stop early, once its lowest Ritz value is safely above.
	ceiling float64
	// beyond is the part of the way from the ceiling to that value that it must clear too.
	beyond float64
	probe  bool
}

// Guess is the start of one eigenpair.
type Guess struct {
	Vector []float64
	// Hints are further directions that it may lie in, such as its vectors at
	// earlier points of a sweep. Davidson takes the best mixture, and so extrapolates.
	Hints [][]float64
}

// Search describes a Probe.
type Search struct {
	Ceiling float64
	// Foresee spends a few more steps to raise the Floor most of the way to the next eigenvalue.
	Foresee bool
	// Start is the memory to work in. It is filled at random unless Resume says
	// that it holds a Pending probe.
	Start  []float64
	Resume bool
}

// margin is the part of the tolerance that an iteration aims at. It leaves the
// rest for the residual's overlap with the known vectors, which it cannot see.
const margin = 0.8

// Refine converges one more eigenpair from each guess, in the guess's memory.
func (s *Solver) Refine(ctx context.Context, guesses []Guess) error {
	if len(guesses) == 0 {
		return nil
	}
	if _, err := s.iterate(ctx, guesses, goal{tolerance: margin * s.Tolerance, ceiling: math.Inf(1)}); err != nil {
		return err
	}
	return s.repair(ctx)
}

// Probe either raises the Floor to the ceiling at least, or adds the lowest
// unknown eigenpair and raises the Floor to that.
func (s *Solver) Probe(ctx context.Context, search Search) error {
	if len(s.known.Pairs) == s.n {
		s.known.Floor, s.known.Next, s.known.HasNext = math.Inf(1), math.Inf(1), true
		return nil
	}
	if !search.Resume {
		s.randomize(search.Start)
	}
	g := goal{tolerance: margin * s.Tolerance, ceiling: search.Ceiling, probe: true}
	if search.Foresee {
		g.beyond = 0.7
	}
	before := len(s.known.Pairs)
	value, err := s.iterate(ctx, []Guess{{Vector: search.Start}}, g)
	if err != nil {
		return err
	}
	if s.known.HasNext = len(s.known.Pairs) == before; s.known.HasNext {
		s.known.Next, value = value, g.ceiling+g.beyond*(value-g.ceiling)
	}
	s.known.Floor = max(s.known.Floor, value)
	return s.repair(ctx)
}

// iterate returns the value of the last pair, or the Ritz value at which it stopped early.
func (s *Solver) iterate(ctx context.Context, starts []Guess, g goal) (float64, error) {
	if s.Method == Lanczos {
		return s.lanczos(ctx, starts, g)
	}
	return s.davidson(ctx, starts, g)
}

// clears reports whether a Ritz value from a random start rules out a state below
// the ceiling. The Ritz vector's overlap with one is at most residual/distance,
// and minimizing raises that overlap from its random start, the faster the greater
// the distance. So the bound may loosen with the distance, up to a cap.
func (s *Solver) clears(value, residual float64, g goal) bool {
	distance := (value - g.ceiling) * (1 - g.beyond)
	width := math.Abs(value-s.lowest) + s.Blur
	return residual <= distance*min(max(0.02*distance/width, 3e-4), 1e-2)
}

// randomize favours no state. Weights that followed the Diagonal would save a
// step or two, but hide the states of high angular momentum that a field lowers.
func (s *Solver) randomize(x []float64) {
	for i := range x {
		x[i] = s.random.Float64() - 0.5
	}
}

// start makes x a unit vector orthogonal to the others, at random if it lies in their span.
func (s *Solver) start(x []float64, others [][]float64) bool {
	if s.orthonormalize(x, others) > 0 {
		return true
	}
	s.randomize(x)
	return s.orthonormalize(x, others) > 0
}

func (s *Solver) knownVectors() [][]float64 {
	vectors := make([][]float64, len(s.known.Pairs), len(s.known.Pairs)+s.Vectors+1)
	for i, pair := range s.known.Pairs {
		vectors[i] = pair.Vector
	}
	return vectors
}

func (s *Solver) sortKnown() {
	slices.SortStableFunc(s.known.Pairs, func(a, b Eigenpair) int { return cmp.Compare(a.Value, b.Value) })
}
