// Package onebody gives one-electron operators between oscillator orbitals.
package onebody

import (
	"math"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/physics/model"
	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/internal/physics/term"
)

// Limits of a Scale.
const MinScale, MaxScale = 0.2, 5

// Oscillator is the basis in which a model is expanded.
type Oscillator struct {
	Model dot.Model
	// Scale is the basis lengths over the trap's.
	Scale float64
	Modes Modes
	// Frame, if it is fitted, takes the place of the trap.
	Frame term.Frame
	// Unlabelled does without the label of a HalfTurn.
	Unlabelled bool
}

// Terms are those of the model.
func (o Oscillator) Terms() model.Terms { return model.In(o.Model, o.Frame) }

// Trap returns the frequencies of the frame, or of the model's trap.
func (o Oscillator) Trap() (x, y float64) {
	if o.Frame.Fitted() {
		return o.Frame.OmegaX, o.Frame.OmegaY
	}
	return o.Model.Frequencies()
}

// Frequencies returns those of the orbitals. At a Scale of 1 they are the trap's with the term A²/2.
func (o Oscillator) Frequencies() (x, y float64) {
	x, y = o.Trap()
	bx, by := o.Terms().Gauge()
	return math.Hypot(x, bx) / (o.Scale * o.Scale), math.Hypot(y, by) / (o.Scale * o.Scale)
}

// Conserved is what both the terms and the orbitals conserve. Normal modes have the symmetries of a field.
func (o Oscillator) Conserved() term.Symmetry {
	if o.Modes != Cartesian {
		return o.Terms().Conserved() & (term.Rotation | term.ReversedMirrorY | term.HalfTurn).Closed()
	}
	return o.Terms().Conserved()
}

// Phased says whether the orbitals carry the factor i^ny. Without time reversal that
// keeps every element real, so long as it is conserved together with y → −y.
// Normal modes are made of phased orbitals.
func (o Oscillator) Phased() bool {
	conserved := o.Conserved()
	return o.Modes != Cartesian || !conserved.Has(term.TimeReversal) && conserved.Has(term.ReversedMirrorY)
}

// Complex says that no phases make the Hamiltonian real.
func (o Oscillator) Complex() bool {
	return o.Conserved()&(term.TimeReversal|term.ReversedMirrorY) == 0
}

// IsDense says whether the Matrix has a Dense part.
func (o Oscillator) IsDense() bool {
	_, rest := o.Terms().Confinement()
	return rest.At != nil || o.Complex() || o.Flavours().Count() > 1
}

// Operations returns those whose parities a group has.
func Operations(group orbital.Group) term.Symmetry {
	return [...]term.Symmetry{
		orbital.MirrorX: term.MirrorX, orbital.MirrorY: term.MirrorY, orbital.Inversion: term.Inversion, orbital.Mirrors: term.MirrorX | term.MirrorY,
		orbital.Rotation: term.Rotation, orbital.HalfTurn: term.HalfTurn,
	}[group]
}

// Group has all the parities that are conserved, or for Circular orbitals the angular momentum.
func (o Oscillator) Group() orbital.Group {
	if o.Modes == Circular {
		return orbital.Rotation
	}
	conserved, group := o.Conserved(), orbital.Mirrors
	for !conserved.Has(Operations(group)) {
		group--
	}
	if group == orbital.NoSymmetry && conserved.Has(term.HalfTurn) && o.Flavours().Spins && !o.Unlabelled {
		return orbital.HalfTurn
	}
	return group
}

// Cyclotron is the size of the field's frequency.
func (o Oscillator) Cyclotron() float64 {
	bx, by := o.Terms().Gauge()
	return math.Abs(bx + by)
}

// Softest is the lower normal frequency of the harmonic trap in the field.
func (o Oscillator) Softest() float64 {
	x, y := o.Trap()
	omegaC := o.Cyclotron()
	return 2 * x * y / (math.Hypot(x+y, omegaC) + math.Hypot(x-y, omegaC))
}
