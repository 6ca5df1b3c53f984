// Package solver finds the lowest eigenpairs of a real symmetric or a [Hermitian] operator.
//
// Its Lanczos method has thick restarts and full reorthogonalization. Its Davidson method
// departs from Davidson's own in a preconditioner that is positive. Both converge one
// eigenpair at a time, and then search the rest of the space from a random vector, so
// that they find every copy of a degenerate eigenvalue; Davidson's search is a test, by
// conjugate gradients, that H − E is positive there. That none is skipped is a
// statistical guarantee, except with [Dense]. The same input gives the same output.
//
// Bad input gets a [*dot.InputError].
package solver

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/physics/eigen"
	"github.com/anisodot/anisodot/internal/system/memory"
	"github.com/anisodot/anisodot/internal/system/simd"
	"github.com/anisodot/anisodot/internal/system/threads"
)

// Operator is a real symmetric matrix.
type Operator interface {
	Dim() int
	// Apply sets dst = H src. The two have Dim numbers each, and do not overlap.
	Apply(ctx context.Context, dst, src []float64) error
}

// Preconditioned is an Operator that speeds up the Davidson method.
type Preconditioned interface {
	Operator
	// Preconditioner returns a diagonal matrix that is close to the operator up to a constant,
	// and the positive energy within which it cannot tell a low state from a high one.
	Preconditioner() (diagonal []float64, shift float64)
}

// Method is an eigensolver.
type Method int

// The methods.
const (
	Auto Method = iota // Dense for a small operator, and Davidson for the others
	Davidson
	Lanczos
	Dense // a full diagonalization
)

// Settings say how to solve. The zero value works.
type Settings struct {
	Method    Method
	Tolerance float64 // bound on ‖Hv − Ev‖; 0 means 1e-6
	// Guesses are vectors near the wanted ones, such as those of a similar operator. They are not changed.
	Guesses [][]float64
	Threads int // for the algebra on vectors; 0 means as many cores as that keeps busy
}

// Eigenpair has a unit Vector, and its Residual ‖Hv − Ev‖ from a product with the operator.
type Eigenpair struct {
	Value, Residual float64
	Vector          []float64
}

// NotConverged is the error of an iteration that has stopped gaining.
type NotConverged struct {
	Residual, Tolerance float64
}

func (e *NotConverged) Error() string {
	return fmt.Sprintf("the residual stalled at %.2g, above the tolerance of %.2g", e.Residual, e.Tolerance)
}

// Lowest returns the lowest count eigenpairs in ascending order, or all if the operator has fewer.
func Lowest(ctx context.Context, operator Operator, count int, settings Settings) ([]Eigenpair, error) {
	if err := settings.check(operator, count); err != nil {
		return nil, err
	}
	n := operator.Dim()
	s := &iteration{operator: operator, method: settings.Method, tolerance: cmp.Or(settings.Tolerance, 1e-6)}
	if h, is := operator.(Hermitian); is && h.Complex() {
		if s.complex = true; n%2 != 0 || 2*len(settings.Guesses) > n {
			return nil, refuse("operator", "count real and imaginary parts in Dim, and give no more guesses than states", "a complex one cannot have %d rows and %d guesses", n, len(settings.Guesses))
		}
	}
	s.n = n
	if count = min(count, s.states()); s.method == Auto && eigen.PrefersDense(float64(n), count) {
		s.method = Dense
	}
	var err error
	if resumable, is := operator.(eigen.Resumable); is {
		s.Session = resumable.Session()
	} else if s.Session, err = settings.session(s.method, n, count); err != nil {
		return nil, err
	}
	s.algebra = newAlgebra(simd.Best(), s.Team, n)
	if s.method == Dense {
		err = s.dense(ctx, count)
	} else if err = s.precondition(); err == nil {
		err = s.run(ctx)
	}
	if err != nil {
		return nil, err
	}
	found := make([]Eigenpair, min(count, len(s.Known.Found)))
	for i := range found {
		found[i] = Eigenpair(s.Known.Found[i])
	}
	return found, nil
}

func refuse(key, mend, cause string, values ...any) error {
	return &dot.InputError{Key: key, Cause: fmt.Sprintf(cause, values...), Mend: mend}
}

func (s Settings) check(operator Operator, count int) error {
	switch {
	case operator == nil || operator.Dim() < 1:
		return refuse("operator", "give one with at least one row", "it is empty")
	case count < 1:
		return refuse("count", "ask for 1 or more", "%d is out of range", count)
	case s.Method < Auto || s.Method > Dense:
		return refuse("Method", "use Auto, Davidson, Lanczos or Dense", "%d is not a method", s.Method)
	case !(s.Tolerance >= 0 && s.Tolerance <= math.MaxFloat64):
		return refuse("Tolerance", "give a positive number", "%g is out of range", s.Tolerance)
	case s.Threads < 0 || s.Threads > threads.Most:
		return refuse("Threads", fmt.Sprintf("use 1 to %d", threads.Most), "%d is out of range", s.Threads)
	case len(s.Guesses) > operator.Dim() || slices.ContainsFunc(s.Guesses, func(guess []float64) bool { return len(guess) != operator.Dim() }):
		return refuse("Guesses", "give one number for each row, in no more guesses than there are rows", "they do not fit an operator of %d rows", operator.Dim())
	}
	return nil
}

// session begins the work on an operator of which nothing is known.
func (s Settings) session(method Method, n, count int) (*eigen.Session, error) {
	vectors := map[Method]int{Auto: eigen.DavidsonVectors, Davidson: eigen.DavidsonVectors, Lanczos: eigen.LanczosVectors, Dense: 1}[method]
	held := float64(vectors + 2*count + len(s.Guesses) + eigen.Deflated + 2)
	if method == Dense {
		held += 2 * float64(n)
	}
	if need, available := memory.FloatBytes*held*float64(n), memory.Available(); need > available {
		return nil, refuse("operator", "ask for fewer eigenpairs, or use a smaller operator or another method",
			"solving it needs %s of memory and %s is available", memory.Size(need), memory.Size(available))
	}
	known := eigen.Unknown()
	session := &eigen.Session{
		Known: &known, Deflated: eigen.Deflated, Team: threads.New(cmp.Or(s.Threads, threads.Busy(runtime.GOMAXPROCS(0), float64(n)))), Random: rand.New(rand.NewPCG(0, 0)),
		Take: func() []float64 { return memory.Floats(n) }, Return: func([]float64) {},
		Ceiling: func() float64 {
			if known.Keep(count); len(known.Found) < count {
				return math.Inf(1)
			}
			return known.Found[count-1].Value
		},
	}
	for range vectors {
		session.Work = append(session.Work, session.Take())
	}
	for _, guess := range s.Guesses {
		session.Guesses = append(session.Guesses, eigen.Guess{Vector: slices.Clone(guess)})
	}
	return session, nil
}

func (s *iteration) precondition() error {
	if p, is := s.operator.(Preconditioned); is {
		s.diagonal, s.shift = p.Preconditioner()
	} else {
		s.diagonal, s.shift = make([]float64, s.n), 1
	}
	if len(s.diagonal) != s.n || !(s.shift > 0) {
		return refuse("Preconditioner", "give one number for each row, and a positive shift",
			"it gives %d numbers for %d rows, and the shift %g", len(s.diagonal), s.n, s.shift)
	}
	s.lowest = slices.Min(s.diagonal)
	return nil
}
