package observe

import (
	"context"
	"math/cmplx"

	"gonum.org/v1/gonum/cmplxs"

	"github.com/anisodot/anisodot/internal/physics/labelled"
	"github.com/anisodot/anisodot/internal/physics/onebody"
	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/internal/physics/term"
	"github.com/anisodot/anisodot/solver"
)

// Character is what tells levels with valleys, or with no total spin, apart.
type Character struct {
	SpinSquared, SpinZ float64 // only for spin orbitals
	UpperValley        float64
}

// Characters returns those of the levels that a problem asked for. Within each degenerate group of a
// block it first turns the vectors, to make S_z diagonal and then the valley's occupation.
func (o *Observer) Characters(ctx context.Context) ([]Character, error) {
	p, set := o.problem, o.engine.Basis
	spin := func(matrix term.Pauli) onebody.Operator {
		return p.Coupled(set, term.Coupling{Spin: matrix, Valley: term.Unit(), Products: []term.Product{{Weight: 1}}})
	}
	spinZ, raise := spin(term.Sigma(0, 0, 0.5)), spin(term.Pauli{{0, 1}})
	upper, err := p.Matrix(ctx, set, p.Terms().UpperValley()...)
	if err != nil {
		return nil, err
	}
	valley := upper.Rows()
	characters := make([]Character, len(o.solution.Levels()))
	for _, group := range Groups(o.solution, p.Levels) {
		for block, members := range group.byBlock() {
			// Levels that are merely close have their own vectors.
			for len(members) > 0 {
				end := 1
				for end < len(members) && members[end].Energy-members[0].Energy <= Resolution(p) {
					end++
				}
				if err := o.characterize(ctx, characters, members[:end], o.engine.Space(block), spinZ, raise, valley); err != nil {
					return nil, err
				}
				members = members[end:]
			}
		}
	}
	return characters[:min(len(characters), p.Levels)], nil
}

// between returns ⟨i|op|j⟩ among some levels of one block, and ⟨i|op†op|j⟩ as far as op leads into the target.
func (o *Observer) between(ctx context.Context, op onebody.Operator, levels Group, target *labelled.Space) (mean, square [][]complex128, _ error) {
	images, err := o.apply(ctx, op, levels, target)
	for i := 0; i < len(levels) && err == nil; i++ {
		mean, square = append(mean, make([]complex128, len(levels))), append(square, make([]complex128, len(levels)))
		for j, image := range images {
			if square[i][j] = overlap(images[i], image); target.Sector == o.engine.Blocks[levels[i].Block].Sector {
				mean[i][j] = overlap(levels[i].Vector, image)
			}
		}
	}
	return mean, square, err
}

func (o *Observer) characterize(ctx context.Context, characters []Character, levels Group, space *labelled.Space, spinZ, raise, valley onebody.Operator) error {
	var z, zz, lowerRaise, upper [][]complex128
	var err error
	if space.Spins {
		raised := space
		if space.Group == orbital.HalfTurn {
			raised, err = labelled.New(space.Set, orbital.Sector{TwoS: space.TwoS, Label: 1 - space.Label})
		}
		if err == nil {
			z, zz, err = o.between(ctx, spinZ, levels, space)
		}
		if err == nil {
			_, lowerRaise, err = o.between(ctx, raise, levels, raised)
		}
	}
	if space.Valleys && err == nil {
		upper, _, err = o.between(ctx, valley, levels, space)
	}
	if err != nil {
		return err
	}
	at := func(m [][]complex128, i, j int) complex128 {
		if m == nil {
			return 0
		}
		return m[i][j]
	}
	// S² = S−S+ + S_z² + S_z. The small weights part only what S_z leaves degenerate.
	squared := func(i, j int) complex128 { return at(lowerRaise, i, j) + at(zz, i, j) + at(z, i, j) }
	const second, third = 1e-4, 3e-7
	turn, err := eigenvectors(ctx, len(levels), func(i, j int) complex128 { return -at(z, i, j) + second*at(upper, i, j) + third*squared(i, j) })
	for k, v := range turn {
		expect := func(of func(i, j int) complex128) (sum float64) {
			for i := range v {
				for j := range v {
					sum += real(cmplx.Conj(v[i]) * of(i, j) * v[j])
				}
			}
			return sum
		}
		characters[levels[k].Rank] = Character{
			SpinSquared: max(expect(squared), 0), SpinZ: expect(func(i, j int) complex128 { return at(z, i, j) }),
			UpperValley: max(expect(func(i, j int) complex128 { return at(upper, i, j) }), 0),
		}
	}
	return err
}

// small is a Hermitian matrix as an operator.
type small struct {
	n  int
	at func(i, j int) complex128
}

func (s small) Dim() int      { return 2 * s.n }
func (s small) Complex() bool { return true }

func (s small) Apply(_ context.Context, dst, src []float64) error {
	for i := range s.n {
		var sum complex128
		for j := range s.n {
			sum += (s.at(i, j) + cmplx.Conj(s.at(j, i))) / 2 * complex(src[j], src[s.n+j])
		}
		dst[i], dst[s.n+i] = real(sum), imag(sum)
	}
	return nil
}

func eigenvectors(ctx context.Context, n int, at func(i, j int) complex128) (vectors [][]complex128, _ error) {
	if n == 1 {
		return [][]complex128{{1}}, nil
	}
	found, err := solver.Lowest(ctx, small{n, at}, n, solver.Settings{Method: solver.Dense})
	for _, pair := range found {
		vectors = append(vectors, cmplxs.Complex(make([]complex128, n), pair.Vector[:n], pair.Vector[n:]))
	}
	return vectors, err
}

// plain traces out the flavours, with a weight for each.
func (m *OneBody) plain(weight func(flavour int) float64) *OneBody {
	from, to, count := m.set, m.set.plain, m.set.set.Count()
	sum := newOneBody(to)
	if m.imaginary != nil {
		sum.imaginary = newOneBody(to)
	}
	for p := range from.orbitals {
		for place, q := range to.withLabel(to.label[p/count])[:to.place[p/count]+1] {
			value, at := complex(weight(p%count), 0)*m.ComplexAt(p, q*count+p%count), packed(to.place[p/count], place)
			if sum.blocks[to.slot(q)][at] += real(value); m.imaginary != nil {
				sum.imaginary.blocks[to.slot(q)][at] += imag(value)
			}
		}
	}
	return sum
}

// densities returns the charge and the spin matrix between the plain orbitals.
func densities(charge, spin *OneBody) (*OneBody, *OneBody) {
	flavours, one := charge.set.set.Flavours, func(int) float64 { return 1 }
	switch {
	case flavours.Count() == 1:
		return charge, spin
	case flavours.Spins:
		return charge.plain(one), charge.plain(func(flavour int) float64 { return float64(1 - 2*flavours.Spin(flavour)) })
	}
	return charge.plain(one), spin.plain(one)
}
