// Package model adds up the terms that a dot has. Every shortcut asks here for
// permission, and gets it only if each of those terms gives it.
package model

import (
	"cmp"
	"math"
	"slices"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/physics/term"
)

// Term is a declaration of package dot.
type Term = term.Term[dot.Model, dot.Device]

// Declared lists every term.
func Declared() []Term {
	var all []Term
	for _, t := range dot.Terms() {
		all = append(all, t.(Term))
	}
	return all
}

// Terms are those that a dot has.
type Terms struct {
	dot     dot.Model
	present []Term
}

// Of lists the terms of a valid model.
func Of(m dot.Model) Terms {
	return Terms{m, slices.DeleteFunc(Declared(), func(t Term) bool { return !t.In(m) })}
}

// OneBodyNames is equal for dots with the same one-body terms.
func (s Terms) OneBodyNames() (names []string) {
	for _, t := range s.present {
		if t.OneBody != nil {
			names = append(names, t.Name)
		}
	}
	return names
}

func (s Terms) conservedBy(t Term) term.Symmetry {
	if t.Conserves == nil {
		return 0
	}
	return t.Conserves(s.dot).Closed()
}

// Conserved returns the symmetries of the whole Hamiltonian.
func (s Terms) Conserved() term.Symmetry {
	conserved := term.Everything.Closed()
	for _, t := range s.present {
		conserved &= s.conservedBy(t)
	}
	return conserved
}

// Breaking names the first term that does not conserve an operation, or is empty.
func (s Terms) Breaking(operation term.Symmetry) string {
	return s.first(func(t Term) bool { return !s.conservedBy(t).Has(operation) })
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

// OneBody is the Hamiltonian of one electron.
func (s Terms) OneBody() (sum []term.Product) {
	for _, t := range s.present {
		if t.OneBody != nil {
			sum = append(sum, t.OneBody(s.dot)...)
		}
	}
	return sum
}

// Gauge is the vector potential A = (−by y, bx x).
func (s Terms) Gauge() (bx, by float64) {
	for _, t := range s.present {
		if t.Gauge != nil {
			x, y := t.Gauge(s.dot)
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

// Splitting is the energy for each unit of S_z.
func (s Terms) Splitting() (splitting float64) {
	for _, t := range s.present {
		if t.Zeeman != nil {
			splitting += t.Zeeman(s.dot)
		}
	}
	return splitting
}

// Zeeman is what the lowest component of a multiplet with 2S = twoS gains in the field. It is never −0.
func (s Terms) Zeeman(twoS int) float64 { return 0 - math.Abs(s.Splitting())*float64(twoS)/2 }

// Classical is what the potentials do to point charges, at the most.
func (s Terms) Classical() (sum term.Classical) {
	for _, t := range s.present {
		if t.Classical != nil {
			c := t.Classical(s.dot)
			sum.ShiftX, sum.ShiftY, sum.Height = sum.ShiftX+c.ShiftX, sum.ShiftY+c.ShiftY, sum.Height+c.Height
			sum.Width = min(cmp.Or(sum.Width, c.Width), cmp.Or(c.Width, sum.Width))
		}
	}
	return sum
}
