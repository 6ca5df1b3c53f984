package onebody

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/internal/physics/surface"
	"github.com/anisodot/anisodot/internal/physics/term"
)

// Element is an entry in the row of an orbital.
type Element struct {
	To    int
	Value float64
}

// Operator is a matrix between orbitals, by its real and its imaginary part. A row
// ascends and has no zeros.
type Operator struct{ Real, Imaginary [][]Element }

// PowerOfI is iⁿ.
func PowerOfI(n int) complex128 { return [4]complex128{1, 1i, -1, -1i}[n&3] }

// Operator returns a sum of products between the orbitals, with their phases.
func (o Oscillator) Operator(orbitals []orbital.Orbital, sum []term.Product) Operator {
	if o.Modes == Cartesian {
		return o.cartesian(orbitals, sum)
	}
	shells := Shells(orbitals)
	op, turn := o.cartesian(shells, sum), o.Turn(shells[len(shells)-1].Y)
	return Operator{turn.between(orbitals, op.Real), turn.between(orbitals, op.Imaginary)}
}

func (o Oscillator) cartesian(orbitals []orbital.Orbital, sum []term.Product) Operator {
	var top orbital.Orbital
	for _, n := range orbitals {
		top = orbital.Orbital{X: max(top.X, n.X), Y: max(top.Y, n.Y)}
	}
	index := slices.Repeat([]int{-1}, (top.X+1)*(top.Y+1))
	for p, n := range orbitals {
		index[n.X*(top.Y+1)+n.Y] = p
	}
	omegaX, omegaY := o.Frequencies()
	factors := make([][2][][]Element, len(sum))
	for k, product := range sum {
		factors[k] = [2][][]Element{rows(product.X, omegaX, top.X+1), rows(product.Y, omegaY, top.Y+1)}
	}
	phased, r := o.Phased(), row{values: make([]complex128, len(orbitals)), sizes: make([]float64, len(orbitals))}
	op := Operator{make([][]Element, len(orbitals)), make([][]Element, len(orbitals))}
	for p, n := range orbitals {
		for k, product := range sum {
			for _, y := range factors[k][1][n.Y] {
				power := product.X.PowerOfI + product.Y.PowerOfI
				if phased {
					power += y.To - n.Y
				}
				for _, x := range factors[k][0][n.X] {
					if q := index[x.To*(top.Y+1)+y.To]; q >= 0 {
						r.add(q, product.Weight*x.Value*y.Value, power)
					}
				}
			}
		}
		op.Real[p], op.Imaginary[p] = r.flush()
	}
	return op
}

// rows lists the entries of a factor that are not 0.
func rows(f term.Factor, omega float64, size int) [][]Element {
	all := make([][]Element, size)
	if f.Matrix == nil {
		for m := range all {
			all[m] = []Element{{m, 1}}
		}
		return all
	}
	for m, values := range f.Matrix(omega, size) {
		for n, value := range values {
			if value != 0 {
				all[m] = append(all[m], Element{n, value})
			}
		}
	}
	return all
}

// row is a sum in progress.
type row struct {
	values  []complex128
	sizes   []float64 // of all that went into each value
	columns []int
}

func (r *row) add(column int, value float64, powerOfI int) {
	r.values[column] += complex(value, 0) * PowerOfI(powerOfI)
	r.sizes[column] += math.Abs(value)
	r.columns = append(r.columns, column)
}

// flush empties the row. It drops what is left by rounding where terms cancel, as p² and x² do in their own oscillator.
func (r *row) flush() (re, im []Element) {
	const rounding = 4e-15
	slices.Sort(r.columns)
	for _, q := range slices.Compact(r.columns) {
		if value := real(r.values[q]); math.Abs(value) > rounding*r.sizes[q] {
			re = append(re, Element{q, value})
		}
		if value := imag(r.values[q]); math.Abs(value) > rounding*r.sizes[q] {
			im = append(im, Element{q, value})
		}
		r.values[q], r.sizes[q] = 0, 0
	}
	r.columns = r.columns[:0]
	return re, im
}

// Matrix is the Hamiltonian of one electron. It is Diagonal plus one of the other two.
type Matrix struct {
	Diagonal    []float64
	OffDiagonal [][]Element // of each orbital, for a matrix that is real and sparse; nil if there are none at all
	Dense       *Dense      // for any other; its own diagonal is 0
	Complex     bool
}

// Add adds to one entry, which must keep the labels, and be real unless the matrix is Complex.
func (m *Matrix) Add(p, q int, value complex128) {
	switch {
	case p == q:
		m.Diagonal[p] += real(value)
	case m.Dense != nil:
		m.Dense.Add(p, q, value)
	default:
		if m.OffDiagonal == nil {
			m.OffDiagonal = make([][]Element, len(m.Diagonal))
		}
		m.OffDiagonal[p] = append(m.OffDiagonal[p], Element{q, real(value)})
	}
}

// Each visits the entries that are not 0.
func (m Matrix) Each(visit func(p, q int, value complex128)) {
	for p, energy := range m.Diagonal {
		visit(p, p, complex(energy, 0))
		for i := 0; m.OffDiagonal != nil && i < len(m.OffDiagonal[p]); i++ {
			visit(p, m.OffDiagonal[p][i].To, complex(m.OffDiagonal[p][i].Value, 0))
		}
		for q := 0; m.Dense != nil && q < len(m.Diagonal); q++ {
			if value := m.Dense.At(p, q); value != 0 {
				visit(p, q, value)
			}
		}
	}
}

// Width is the most entries in a row of OffDiagonal.
func (m Matrix) Width() (most int) {
	for _, row := range m.OffDiagonal {
		most = max(most, len(row))
	}
	return most
}

// Confinement is the potential energy.
func (o Oscillator) Confinement() term.Coupling { return Plain(o.Terms().Confinement()) }

// Hamiltonian returns that of one electron. It fails rather than drop an element that it has in closed form.
func (o Oscillator) Hamiltonian(ctx context.Context, set *orbital.Set) (Matrix, error) {
	plain := o.Confinement()
	plain.Products = append(plain.Products, o.Terms().Kinetic()...)
	return o.matrix(ctx, set, append(o.Terms().Couplings(), plain), true)
}

// Matrix returns the part of an operator that has an expectation value in the states of the set's sectors.
func (o Oscillator) Matrix(ctx context.Context, set *orbital.Set, sum ...term.Coupling) (Matrix, error) {
	return o.matrix(ctx, set, sum, false)
}

func (o Oscillator) matrix(ctx context.Context, set *orbital.Set, sum []term.Coupling, whole bool) (Matrix, error) {
	isComplex := o.Complex()
	m := Matrix{Diagonal: make([]float64, len(set.Orbitals)), Complex: isComplex}
	if isComplex || whole && set.Count() > 1 {
		m.Dense = NewDense(set)
	}
	for _, c := range sum {
		if c.Surface.At == nil {
			continue
		}
		if m.Dense == nil {
			m.Dense = NewDense(set)
		}
		if err := o.addSurface(ctx, m.Dense, c); err != nil {
			return m, err
		}
	}
	for p := 0; m.Dense != nil && p < len(m.Diagonal); p++ {
		m.Diagonal[p] = real(m.Dense.At(p, p))
		m.Dense.Add(p, p, -m.Dense.At(p, p))
	}
	op := o.Coupled(set, sum...)
	for part, rows := range [2][][]Element{op.Real, op.Imaginary} {
		for p, row := range rows {
			for _, e := range row {
				if set.Labels[p] == set.Labels[e.To] && (part == 0 || isComplex) {
					m.Add(p, e.To, complex(e.Value, 0)*PowerOfI(part))
				} else if whole {
					return m, fmt.Errorf("a term joins the orbitals %v and %v, against a symmetry that it declares", set.Orbitals[p], set.Orbitals[e.To])
				}
			}
		}
	}
	return m, nil
}

// Bytes estimates the memory that the Hamiltonian of a set takes beside the pairs, and its Width.
func (o Oscillator) Bytes(set *orbital.Set) (bytes float64, width int) {
	if o.IsDense() {
		return 2*DenseBytes(set) + surface.ProjectionBytes(States(o.Made(set.Orbitals))), 0 // and packed for the product
	}
	m, _ := o.Hamiltonian(context.Background(), set) // it is quick, and the solve reports a failure
	return 0, m.Width()
}

// IsDiagonal says whether the orbitals are the Hamiltonian's own states.
func (o Oscillator) IsDiagonal() bool {
	const shells = 6 // which any closed form joins
	_, width := o.Bytes(o.Set(orbital.Cut{Shells: shells, Excitations: orbital.NoCut, WeightX: 1, WeightY: 1}))
	return width == 0 && !o.IsDense()
}
