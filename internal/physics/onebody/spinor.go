package onebody

import (
	"math"

	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/internal/physics/term"
)

// Flavours are those that the terms need.
func (o Oscillator) Flavours() orbital.Flavours { return o.Terms().Flavours() }

// Set lists the orbitals of a cut, with the group and the flavours of the terms.
func (o Oscillator) Set(cut orbital.Cut) *orbital.Set {
	return orbital.NewFlavouredSet(o.Model.Electrons, cut, o.Group(), o.Flavours())
}

// Plain is an operator that sees neither spin nor valley.
func Plain(products []term.Product, surface term.Surface) term.Coupling {
	return term.Coupling{Spin: term.Unit(), Valley: term.Unit(), Products: products, Surface: surface}
}

// entry is an element of a matrix between flavours.
type entry struct {
	a, b  int
	value complex128
}

func entries(c term.Coupling, f orbital.Flavours) (all []entry) {
	for a := range f.Count() {
		for b := range f.Count() {
			if value := c.Spin[f.Spin(a)][f.Spin(b)] * c.Valley[f.Valley(a)][f.Valley(b)]; value != 0 {
				all = append(all, entry{a, b, value})
			}
		}
	}
	return all
}

// Coupled returns the products of some couplings between the orbitals of a set, whatever their labels.
func (o Oscillator) Coupled(set *orbital.Set, sum ...term.Coupling) Operator {
	count, n := set.Count(), len(set.Orbitals)
	plain, flavours := make([]Operator, len(sum)), make([][]entry, len(sum))
	for k, c := range sum {
		plain[k], flavours[k] = o.Operator(set.Plain().Orbitals, c.Products), entries(c, set.Flavours)
	}
	op, r := Operator{make([][]Element, n), make([][]Element, n)}, row{values: make([]complex128, n), sizes: make([]float64, n)}
	for p := range n {
		for k := range sum {
			for _, f := range flavours[k] {
				for power, rows := range [2][][]Element{plain[k].Real, plain[k].Imaginary} {
					for i := 0; f.a == p%count && i < len(rows[p/count]); i++ {
						e := rows[p/count][i]
						r.add(e.To*count+f.b, e.Value*real(f.value), power)
						r.add(e.To*count+f.b, e.Value*imag(f.value), power+1)
					}
				}
			}
		}
		op.Real[p], op.Imaginary[p] = r.flush()
	}
	return op
}

// Rows returns the matrix as an Operator.
func (m Matrix) Rows() Operator {
	op := Operator{make([][]Element, len(m.Diagonal)), make([][]Element, len(m.Diagonal))}
	m.Each(func(p, q int, value complex128) {
		if op.Real[p] = append(op.Real[p], Element{q, real(value)}); imag(value) != 0 {
			op.Imaginary[p] = append(op.Imaginary[p], Element{q, imag(value)})
		}
	})
	return op
}

// Trusts says whether the orbitals of a set keep to the momenta at which every term holds.
func (o Oscillator) Trusts(set *orbital.Set) bool {
	x, y := o.Frequencies()
	bx, by := o.Terms().Gauge()
	states := States(o.Made(set.Orbitals))
	// The field adds to a momentum along one axis what the orbitals reach along the other.
	along := func(omega, b float64, states int) float64 { return float64(2*states-1) * (omega + b*b/omega) }
	return math.Sqrt(max(along(x, bx, states[0]), along(y, by, states[1]))) <= o.Terms().HighestMomentum()
}
