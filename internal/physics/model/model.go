// Package model adds up the terms that a dot has. Every shortcut asks here for
// permission, and gets it only if each of those terms gives it.
package model

import (
	"cmp"
	"errors"
	"slices"
	"sync"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/physics/surface"
	"github.com/anisodot/anisodot/internal/physics/term"
)

// Term is a declaration of package dot.
type Term = term.Term[dot.Model, dot.Device]

// Declared lists every term, in a copy that is the caller's own.
func Declared() (all []Term) {
	for _, t := range dot.Terms() {
		all = append(all, t.(Term))
	}
	return all
}

//nolint:gochecknoglobals // a constant, which every question to the terms would otherwise build anew
var declared = sync.OnceValue(Declared)

// Terms are those that a dot has, as a frame sees them.
type Terms struct {
	dot     dot.Model
	frame   term.Frame
	present []Term
}

// Of lists the terms of a valid model, in the frame of its trap.
func Of(m dot.Model) Terms { return In(m, term.Frame{}) }

// In lists them in any frame.
func In(m dot.Model, frame term.Frame) Terms {
	present := make([]Term, 0, 4)
	all := declared()
	for i := range all {
		if all[i].InShared(&m) {
			present = append(present, all[i])
		}
	}
	return Terms{m, frame, present}
}

// Frame has its frequencies filled in.
func (s Terms) Frame() term.Frame {
	f := s.frame
	if !f.Fitted() {
		f.OmegaX, f.OmegaY = s.dot.Frequencies()
	}
	return f
}

// OneBodyNames is equal for dots with the same one-body terms.
func (s Terms) OneBodyNames() (names []string) {
	for _, t := range s.present {
		if t.Potential != nil || t.Kinetic != nil || t.SpinCouplings != nil || t.ValleyCouplings != nil {
			names = append(names, t.Name)
		}
	}
	return names
}

func (s Terms) conservedBy(t Term) term.Symmetry {
	var declared term.Symmetry
	if s.frame.Fitted() && t.Potential != nil {
		declared = s.frame.Conserves
	} else if t.Conserves != nil {
		declared = t.Conserves(s.dot, s.Frame()).Closed()
	}
	return s.conservedWithSpins(t, declared)
}

// Conserved returns the symmetries of the whole Hamiltonian.
func (s Terms) Conserved() term.Symmetry {
	conserved := term.Everything.Closed() | term.HalfTurn
	for _, t := range s.present {
		conserved &= s.conservedBy(t)
	}
	return conserved
}

// Breaking names the first term that does not conserve an operation, or is empty.
func (s Terms) Breaking(operation term.Symmetry) string {
	name := s.first(func(t Term) bool { return !s.conservedBy(t).Has(operation) })
	if name == s.present[0].Name && s.frame.Fitted() { // the trap is only a part of what the frame has judged
		return "potential"
	}
	return name
}

// ForbiddingEffective names the first term that forbids the effective interaction, or is empty.
func (s Terms) ForbiddingEffective() string {
	return s.first(func(t Term) bool { return !t.AllowsEffective })
}

func (s Terms) first(holds func(Term) bool) string {
	if i := slices.IndexFunc(s.present, holds); i >= 0 {
		return s.present[i].Name
	}
	return ""
}

// Kinetic is the Hamiltonian of one electron without its potential.
func (s Terms) Kinetic() (sum []term.Product) {
	for _, t := range s.present {
		if t.Kinetic != nil {
			sum = append(sum, t.Kinetic(s.dot, s.Frame())...)
		}
	}
	return sum
}

// Confinement is the potential of one electron: what has a closed form in this frame, and the rest, whose At may be nil.
func (s Terms) Confinement() (closed []term.Product, rest term.Surface) {
	known := func(t Term) bool { return t.ClosedForm != nil && !s.frame.Fitted() }
	for _, t := range s.present {
		if known(t) {
			closed = append(closed, t.ClosedForm(s.dot)...)
		}
	}
	return closed, s.surface(func(t Term) bool { return !known(t) })
}

// Surface is the whole potential.
func (s Terms) Surface() term.Surface { return s.surface(func(Term) bool { return true }) }

func (s Terms) surface(counts func(Term) bool) (sum term.Surface) {
	for _, t := range s.present {
		if t.Potential == nil || !counts(t) {
			continue
		}
		part, before := t.Potential(s.dot), sum.At
		sum.Window, sum.Nanometres = cmp.Or(sum.Window, part.Window), cmp.Or(sum.Nanometres, part.Nanometres)
		if part.GridError != nil {
			sum.GridError, sum.Rough = part.GridError, true
		}
		if sum.At = part.At; before != nil {
			sum.At = func(x, y float64) float64 { return before(x, y) + part.At(x, y) }
		}
	}
	return sum
}

// Numerical says that some potential has no closed form, so that its wells must be looked for.
func (s Terms) Numerical() bool {
	return s.first(func(t Term) bool { return t.Potential != nil && t.ClosedForm == nil }) != ""
}

// Fit finds the frame that suits the dot. Its errors are *dot.InputError.
func (s Terms) Fit() (term.Frame, error) {
	frame, err := surface.Fit(s.Surface(), s.dot.Electrons, s.Kernel().Strength(1))
	return frame, s.Refusal(err)
}

// Refusal turns an error of package surface into a *dot.InputError, and leaves any other as it is.
func (s Terms) Refusal(err error) error {
	failure, is := errors.AsType[*surface.Error](err)
	if !is {
		return err
	}
	key := cmp.Or(failure.Key, "dot.potential")
	if failure.Window {
		if key = "dot.window"; s.Surface().Nanometres != 0 {
			key += "_nm"
		}
	}
	return &dot.InputError{Key: key, Cause: failure.Cause, Mend: failure.Mend}
}

// Gauge is the vector potential A = (−by y, bx x).
func (s Terms) Gauge() (bx, by float64) {
	for _, t := range s.present {
		if t.Gauge != nil {
			x, y := t.Gauge(s.dot, s.Frame())
			bx, by = bx+x, by+y
		}
	}
	return bx, by
}

// Kernel is the repulsion.
func (s Terms) Kernel() (kernel term.Kernel) {
	for _, t := range s.present {
		if t.Kernel != nil {
			kernel = t.Kernel(s.dot, kernel)
		}
	}
	return kernel
}

// Classical is what the potentials do to point charges, at the most.
func (s Terms) Classical() (sum term.Classical) {
	if s.frame.Classical != (term.Classical{}) { // it has seen them all
		return s.frame.Classical
	}
	for _, t := range s.present {
		if t.Classical != nil {
			c := t.Classical(s.dot)
			sum.ShiftX, sum.ShiftY, sum.Height = sum.ShiftX+c.ShiftX, sum.ShiftY+c.ShiftY, sum.Height+c.Height
			sum.Width = min(cmp.Or(sum.Width, c.Width), cmp.Or(c.Width, sum.Width))
		}
	}
	return sum
}

// Hidden is a frame behind an exported type that shows nothing of it.
type Hidden struct {
	frame term.Frame
	dot   dot.Model
}

// Hide wraps the frame of a model.
func Hide(frame term.Frame, m dot.Model) Hidden { return Hidden{frame, m} }

// Belongs says whether it was fitted to a model. Its symmetries hold for no other.
func (h *Hidden) Belongs(m dot.Model) bool { return h.dot == m }

// Frame unwraps it.
func (h *Hidden) Frame() term.Frame { return h.frame }
