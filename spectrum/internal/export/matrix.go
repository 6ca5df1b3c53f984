package export

import (
	"context"
	"fmt"
	"io"
	"math"
	"math/cmplx"
	"slices"

	"github.com/anisodot/anisodot/fock"
	"github.com/anisodot/anisodot/internal/physics/labelled"
	"github.com/anisodot/anisodot/internal/physics/onebody"
	"github.com/anisodot/anisodot/internal/physics/pair"
	"github.com/anisodot/anisodot/internal/physics/spin"
	"github.com/anisodot/anisodot/internal/physics/tables"
	"github.com/anisodot/anisodot/spectrum/internal/search"
)

// negligible is the size below which an element is the rounding error of a zero.
const negligible = 1e-14

// pairMatrix is the pair operator beside one class of spectators.
type pairMatrix struct {
	pairs            []pair.Pair
	singlet, triplet []float64
}

// matrix gives H between determinants, column by column.
type matrix struct {
	*fock.Determinants
	space        *labelled.Space
	terms        *tables.Terms
	constant     float64
	pairs        *pair.Space
	pairMatrices map[[2]int]*pairMatrix // by label and pair cut

	values    []complex128 // of the column at hand
	rows      []int        // where it has been written to, with repeats
	rest, bra fock.Determinant
}

// Hamiltonian writes a sector's matrix between determinants, in Matrix Market form.
func Hamiltonian(ctx context.Context, w io.Writer, problem search.Problem, space *labelled.Space) error {
	var cache tables.Cache
	terms, err := cache.Terms(ctx, problem.Dot, space.Set, false)
	if err != nil {
		return err
	}
	m := &matrix{
		Determinants: space.Determinants(), constant: problem.Terms().Zeeman(space.TwoS),
		space: space, terms: terms, pairs: cache.Pairs(space.Set), pairMatrices: map[[2]int]*pairMatrix{},
	}
	m.values = make([]complex128, m.Len())
	// The header needs the count, and a first pass costs less than storing the elements.
	entries := 0
	err = m.Each(func(column int, ket fock.Determinant) error {
		m.lowerColumn(column, ket, func(int, complex128) { entries++ })
		return ctx.Err()
	})
	if err != nil {
		return err
	}
	t, kind := newTable(w), "real symmetric"
	among := fmt.Sprintf("between the determinants with S_z = %[1]g.\n%% Its eigenvalues are those of S = %[1]g and also those of every higher spin.", float64(space.TwoS)/2)
	if space.Spins {
		among = "between the determinants of every S_z."
	}
	if terms.OneBody.Complex {
		kind = "complex hermitian"
	}
	t.text(fmt.Sprintf(`%%%%MatrixMarket matrix coordinate %[5]s
%% H of %[1]d electrons in units of hbar omega0, %[2]s
%% "anisodot export determinants" lists the rows.
%[3]d %[3]d %[4]d
`, space.Electrons, among, m.Len(), entries, kind))
	return t.finish(m.Each(func(column int, ket fock.Determinant) error {
		m.lowerColumn(column, ket, func(row int, value complex128) {
			t.integers(' ', row+1, column+1)
			if t.number(' ', real(value)); terms.OneBody.Complex {
				t.number(' ', imag(value))
			}
			t.endLine()
		})
		return t.failure(ctx)
	}))
}

// number is that of a determinant of the sector.
func (m *matrix) number(determinant fock.Determinant) int {
	index, _ := m.Index(determinant)
	return index
}

// lowerColumn visits the elements of a column from the diagonal down.
func (m *matrix) lowerColumn(column int, ket fock.Determinant, visit func(row int, value complex128)) {
	addComplex := func(row int, value complex128) {
		if row >= column {
			m.values[row] += value
			m.rows = append(m.rows, row)
		}
	}
	add := func(row int, value float64) { addComplex(row, complex(value, 0)) }
	m.rows = m.rows[:0]
	add(column, m.constant)
	for second, s := range ket {
		add(column, m.terms.OneBody.Diagonal[s/2])
		if m.terms.OneBody.Dense != nil {
			m.scatterOne(ket, second, addComplex)
		}
		for first := range second {
			m.scatterPair(ket, first, second, add)
		}
	}
	if elements := m.terms.OneBody.OffDiagonal; len(ket) == 1 && elements != nil { // otherwise the pairs carry them
		for _, element := range elements[ket[0]/2] {
			add(m.number(fock.Determinant{2 * int32(element.To)}), element.Value)
		}
	}
	slices.Sort(m.rows)
	for _, row := range slices.Compact(m.rows) {
		if cmplx.Abs(m.values[row]) > negligible {
			visit(row, m.values[row])
		}
		m.values[row] = 0
	}
}

// scatterOne moves the electron at one position of a determinant to every other orbital, by the dense one-electron matrix.
func (m *matrix) scatterOne(ket fock.Determinant, position int, add func(row int, value complex128)) {
	from := ket[position]
	m.rest = append(append(m.rest[:0], ket[:position]...), ket[position+1:]...)
	for _, p := range m.space.WithLabel(m.space.Labels[from/2], m.space.Budget) {
		to := 2*int32(p) + from%2
		before, _ := slices.BinarySearch(m.rest, to)
		m.bra = append(append(append(m.bra[:0], m.rest[:before]...), to), m.rest[before:]...)
		if row, inside := m.Index(m.bra); inside {
			add(row, m.terms.OneBody.Dense.At(p, int(from/2))*onebody.PowerOfI(2*(position+before)))
		}
	}
}

// scatterPair moves the electrons at two positions of a determinant to every pair of spin orbitals.
func (m *matrix) scatterPair(ket fock.Determinant, first, second int, add func(row int, value float64)) {
	r, s := ket[first], ket[second]
	m.rest = append(append(append(m.rest[:0], ket[:first]...), ket[first+1:second]...), ket[second+1:]...)
	cost := 0
	for _, i := range m.rest {
		cost += m.space.BudgetCost(m.space.Orbitals[i/2])
	}
	v := m.pairMatrix(m.space.Group.Add(m.space.Labels[r/2], m.space.Labels[s/2]), m.space.PairCut(cost))
	from := len(v.pairs) * slices.Index(v.pairs, pair.Pair{P: uint16(r / 2), Q: uint16(s / 2)})
	fromSinglet, fromTriplet := spinParts(r, s)
	for to, pq := range v.pairs {
		for spins := range int32(4) {
			p, q := 2*int32(pq.P)+spins/2, 2*int32(pq.Q)+spins%2
			if p >= q || p%2+q%2 != r%2+s%2 {
				continue
			}
			singlet, triplet := spinParts(p, q)
			value := fromSinglet*singlet*v.singlet[from+to] + fromTriplet*triplet*v.triplet[from+to]
			beforeP, takenP := slices.BinarySearch(m.rest, p)
			beforeQ, takenQ := slices.BinarySearch(m.rest, q)
			if takenP || takenQ || value == 0 {
				continue
			}
			m.bra = append(append(m.bra[:0], m.rest[:beforeP]...), p)
			m.bra = append(append(append(m.bra, m.rest[beforeP:beforeQ]...), q), m.rest[beforeQ:]...)
			if passed := first + second - 1 + beforeP + beforeQ; passed%2 == 1 {
				value = -value
			}
			add(m.number(m.bra), value)
		}
	}
}

// spinParts returns the singlet and the triplet amplitude of a†p a†q, for spin orbitals p < q.
func spinParts(p, q int32) (singlet, triplet float64) {
	switch {
	case p/2 == q/2:
		return 1, 0
	case p%2 == q%2:
		return 0, 1
	default:
		return float64(q%2-p%2) / math.Sqrt2, 1 / math.Sqrt2
	}
}

func (m *matrix) pairMatrix(label, pairCut int) *pairMatrix {
	key := [2]int{label, pairCut}
	if m.pairMatrices[key] == nil {
		m.pairMatrices[key] = &pairMatrix{
			m.pairs.Pairs(label, pairCut),
			m.terms.Pairs.Matrix(label, pairCut, pair.Singlet).Dense(), m.terms.Pairs.Matrix(label, pairCut, pair.Triplet).Dense(),
		}
	}
	return m.pairMatrices[key]
}

// HamiltonianBytes bounds the memory of Hamiltonian, beside the layout's, and estimates the size of its file.
func HamiltonianBytes(l *search.Layout, b search.Block) (memory, file float64) {
	const perLine = 40
	sizes, seen := pair.NewSizes(l.Basis), map[[2]int]bool{}
	memory = DeterminantBytes(l, b) + 8*b.Determinants
	elements := 0.0
	for class, count := range l.Basis.Census().Spectators[2] {
		label, pairCut := l.Basis.Group.Sub(b.Label, class.Label), l.Basis.PairCut(class.Cost)
		rows := float64(sizes.Rows(label, pairCut))
		elements += count * rows * rows * float64(spin.Strings(class.Open+2, b.TwoS)+2*spin.Strings(class.Open, b.TwoS))
		if key := [2]int{label, pairCut}; !seen[key] {
			seen[key] = true
			memory += 2 * 8 * rows * rows
		}
	}
	return memory, perLine * min(elements, b.Determinants*b.Determinants) / 2
}
