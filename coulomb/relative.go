package coulomb

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// Relative returns the repulsion in ħω0 between states of the relative coordinate
// (r1 − r2)/√2, whose oscillator is that of the orbitals. There is one matrix for each
// list of states, nil for an empty one. Quantum numbers may reach 250.
func (r Repulsion) Relative(ctx context.Context, lists ...[]Orbital) ([]*mat.SymDense, error) {
	r, err := r.checked()
	for i := 0; i < len(lists) && err == nil; i++ {
		err = checkOrbitals(Orbital{relativeLimit, relativeLimit}, lists[i]...)
	}
	if err != nil || len(lists) == 0 {
		return nil, err
	}
	elements, err := newRelativeElements(ctx, r, midpoints(lists))
	if err != nil {
		return nil, err
	}
	matrices := make([]*mat.SymDense, len(lists))
	for k, states := range lists {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if len(states) > 0 {
			matrices[k] = mat.NewSymDense(len(states), elements.matrix(states))
		}
	}
	return matrices, nil
}

// midpoints returns the lengths of the kernel's rows. Two states meet in W_kl up to
// k = (X + X′)/2 and l = (Y + Y′)/2.
func midpoints(lists [][]Orbital) []int {
	var highest []int // Y, for each X and all beyond it
	for _, states := range lists {
		for _, s := range states {
			for len(highest) <= s.X {
				highest = append(highest, 0)
			}
			highest[s.X] = max(highest[s.X], s.Y)
		}
	}
	for x := len(highest) - 2; x >= 0; x-- {
		highest[x] = max(highest[x], highest[x+1])
	}
	lengths := slices.Repeat([]int{1}, max(len(highest), 1))
	for x, y := range highest {
		for other := x % 2; other <= x; other += 2 {
			lengths[(x+other)/2] = max(lengths[(x+other)/2], (y+highest[other])/2+1)
		}
	}
	return lengths
}

// relativeElements holds ⟨X Y|V|X′ Y′⟩ = a_xᵀ W a_y as two factors.
type relativeElements struct {
	left  [][]float64 // a_xᵀ W, at triangle(X, X′)
	right [][]float64 // a_y, at triangle(Y, Y′)
}

// newRelativeElements serves the pairs of states whose midpoint (k, l) has
// l < lengths[k].
func newRelativeElements(ctx context.Context, r Repulsion, lengths []int) (relativeElements, error) {
	w, err := newKernel(ctx, r, lengths)
	if err != nil {
		return relativeElements{}, err
	}
	all := relativeCoefficients(max(len(lengths), lengths[0]) - 1)
	left := make([][]float64, triangle(0, len(lengths)))
	for pair, ax := range all[:len(left)] {
		if ax == nil {
			continue
		}
		row := make([]float64, lengths[len(ax)-1])
		for k, a := range ax {
			floats.AddScaled(row, a, w[k][:len(row)])
		}
		left[pair] = row
	}
	return relativeElements{left: left, right: all}, nil
}

// relativeCoefficients expands ⟨m|exp(i√2 qx)|n⟩ for m, n ≤ top of equal parity.
func relativeCoefficients(top int) [][]float64 {
	a := newAxis(top)
	factors := a.formFactors(top, 1)
	coefficients := make([][]float64, len(factors))
	for n := 0; n <= top; n++ {
		for m := n & 1; m <= n; m += 2 {
			row := make([]float64, (m+n)/2+1)
			a.expand(row, factors[triangle(m, n)])
			floats.Scale(evenPowerOfI(n-m), row)
			coefficients[triangle(m, n)] = row
		}
	}
	return coefficients
}

// at returns the element between two states of one parity.
func (e relativeElements) at(a, b Orbital) float64 {
	ay := e.right[triangle(a.Y, b.Y)]
	return floats.Dot(e.left[triangle(a.X, b.X)][:len(ay)], ay)
}

// matrix fills both triangles.
func (e relativeElements) matrix(states []Orbital) []float64 {
	n := len(states)
	data := make([]float64, n*n)
	for i, a := range states {
		for j, b := range states[:i+1] {
			if (a.X+b.X)%2 == 0 && (a.Y+b.Y)%2 == 0 {
				data[i*n+j] = e.at(a, b)
				data[j*n+i] = data[i*n+j]
			}
		}
	}
	return data
}
