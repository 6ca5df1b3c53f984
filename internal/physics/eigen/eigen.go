// Package eigen holds what package solver knows of an operator, and lets the search
// over sectors keep that between its calls.
package eigen

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/anisodot/anisodot/internal/system/threads"
)

// Tie is the distance within which eigenvalues count as one, far above rounding and far below any tolerance's effect.
const Tie = 1e-10

// The vectors that an iteration works in: as many as serve best, and the least in which it parts close levels.
const (
	DavidsonVectors, LeastDavidsonVectors = 16, 8
	LanczosVectors, LeastLanczosVectors   = 32, 16
)

// SmallDimension is that up to which a full diagonalization beats iterating.
const SmallDimension = 48

// MostDense is the largest dimension for a full diagonalization, which takes minutes there.
const MostDense = 5000

// PrefersDense says whether a full diagonalization is the quickest way to some eigenpairs.
func PrefersDense(dimension float64, count int) bool {
	const many, quick = 500, 1000
	if count > many {
		return dimension <= min(4*float64(count), MostDense)
	}
	return dimension <= max(SmallDimension, min(4*float64(count), quick))
}

// Deflated is how many eigenpairs beyond the wanted ones a search holds on to, given the memory.
const Deflated = 2

// Eigenpair has a unit Vector, and its Residual from a product with the operator.
type Eigenpair struct {
	Value, Residual float64
	Vector          []float64
}

// Spectrum is what is known of an operator.
type Spectrum struct {
	Found []Eigenpair // ascending
	Floor float64     // every eigenvalue below it is Found
	// Next is close to the lowest eigenvalue that is not Found: +Inf if
	// there is none. HasNext says whether it has been seen.
	Next    float64
	HasNext bool
}

// Unknown is the Spectrum to start from.
func Unknown() Spectrum { return Spectrum{Floor: math.Inf(-1)} }

// Keep forgets all but the lowest count eigenpairs.
func (s *Spectrum) Keep(count int) {
	if count < len(s.Found) {
		s.Floor = min(s.Floor, s.Found[count].Value)
		s.Next, s.HasNext = s.Found[count].Value, true
		clear(s.Found[count:])
		s.Found = s.Found[:count]
	}
}

// Reaches says that no eigenvalue below a ceiling is missing.
func (s *Spectrum) Reaches(ceiling float64) bool { return s.Floor >= ceiling-Tie }

// Guess is the start of one eigenpair.
type Guess struct {
	Vector []float64
	// Hints are further directions that it may lie in, such as its vectors at
	// earlier points of a sweep. Davidson takes the best mixture, and so extrapolates.
	Hints [][]float64
}

// Pending is the work that is still to do: guesses to converge, and a probe to go on with.
type Pending struct {
	Guesses []Guess
	Probe   []float64
}

// Product sets dst = H src.
type Product func(ctx context.Context, dst, src []float64) error

// Coarse is the operator among a part of its states that holds most of each low eigenvector.
type Coarse struct {
	Apply  Product
	Places []uint32 // of its states among all
	Work   [CoarseVectors][]float64
}

// CoarseVectors is how many the preconditioner works in.
const CoarseVectors = 5

// Session is the state of the work on one operator.
type Session struct {
	Known *Spectrum
	Pending

	// Ceiling returns the energy below which every eigenvalue is wanted. It is asked
	// before each probe, and may make Known forget eigenpairs.
	Ceiling func() float64
	// LookAhead spends a few more steps to raise the Floor most of the way to the next eigenvalue.
	LookAhead bool
	// WantsNext asks for the Next eigenvalue, as LookAhead does.
	WantsNext bool
	// Casual is for eigenpairs that only start another solve, so that one may be skipped.
	Casual bool
	// Rough, if set, is the operator in single precision. It and Coarse speed up the Davidson method.
	Rough  Product
	Coarse *Coarse
	// Deflated is how many eigenpairs above the ceiling may be held, to keep them out of the next probe.
	Deflated int

	Work [][]float64 // the vectors that the iteration works in
	// Partners holds i times the known vectors of a complex operator. They come from Take.
	Partners [][]float64
	Team     *threads.Team
	Random   *rand.Rand
	// Take gives the memory for a probe, and Return takes it back if that found nothing.
	Take   func() []float64
	Return func([]float64)
	// Watch, if set, is called at each step with the residual of the vector being
	// converged, and a function that gives what it takes to resume from there.
	Watch func(residual float64, snapshot func() Pending)
}

// Resumable is an operator that brings its own Session to solver.Lowest.
type Resumable interface{ Session() *Session }
