package spectrum

import (
	"context"
	"math"

	"github.com/anisodot/anisodot/internal/physics/model"
	"github.com/anisodot/anisodot/internal/physics/term"
	"github.com/anisodot/anisodot/spectrum/internal/observe"
	"github.com/anisodot/anisodot/spectrum/internal/search"
)

// Frame is the oscillator whose states are the orbitals, where it has been fitted to a potential.
// The parities of the levels are those along its axes.
type Frame struct {
	X, Y           float64 // its centre
	Angle          float64 // from x to its first axis, in radians
	OmegaX, OmegaY float64 // along its axes, before any Basis.Scale and field
}

// fits says whether a problem's orbitals follow its potential, not its trap.
func (p Problem) fits() bool {
	b := p.Basis
	named := b.Shells != 0 || b.Excitations != nil || b.LandauLevels != 0
	return b.Fitted || !p.Dot.HasTrap() || model.Of(p.Dot).Numerical() && (!named || b.AutoScale)
}

// chooseFrame fits a task's orbitals, or keeps the trap's and notes where the wells lie from there.
// It refuses a potential that holds no electrons.
func (p Problem) chooseFrame(task *search.Problem) error {
	terms := task.Terms()
	if !terms.Numerical() && !p.Basis.Fitted {
		return nil
	}
	f, err := terms.Fit()
	if !p.fits() {
		sin, cos := math.Sincos(math.Abs(f.Angle))
		c := f.Classical
		c.ShiftX, c.ShiftY = math.Abs(f.X)+cos*c.ShiftX+sin*c.ShiftY, math.Abs(f.Y)+sin*c.ShiftX+cos*c.ShiftY
		f = term.Frame{Classical: c, Bottom: f.Bottom, Rim: f.Rim}
	} else if weight := max(task.Cut.WeightX, task.Cut.WeightY); f.OmegaX > f.OmegaY { // the weight belongs on the stiff axis
		task.Cut.WeightX, task.Cut.WeightY = weight, 1
	} else {
		task.Cut.WeightX, task.Cut.WeightY = 1, weight
	}
	task.Frame = f
	return err
}

func frameOf(task search.Problem) *Frame {
	if f := task.Frame; f.Fitted() {
		return &Frame{f.X, f.Y, f.Angle, f.OmegaX, f.OmegaY}
	}
	return nil
}

// doubt fills in how far a result rests on a window and on grids. It must be called before the engine solves its next problem.
func doubt(ctx context.Context, result *Result, e *search.Engine, solution *search.Solution) error {
	if !solution.Problem.Terms().Numerical() {
		return nil
	}
	d, err := observe.New(e, solution).Doubts(ctx)
	result.Outside, result.GridError, result.GridGapError = d.Outside, d.GridError, d.GridGapError
	return err
}
