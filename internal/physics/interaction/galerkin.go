package interaction

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/anisodot/anisodot/internal/physics/model"
	"github.com/anisodot/anisodot/internal/physics/term"
	"github.com/anisodot/anisodot/internal/system/memory"
)

// pencil is the relative motion of one parity in a basis that is not
// orthogonal: H ψ = E S ψ.
type pencil struct{ h, s [][]float64 }

// assemble returns the pencils of the basis oscillator plus the interaction.
func assemble(ctx context.Context, spec Spec, b basis) (pencils [parities]pencil, err error) {
	main := &b.oscillators[0]
	var states [parities][]State
	for parity, members := range main.members {
		for _, m := range members {
			states[parity] = append(states[parity], m.State)
		}
	}
	elements, err := spec.Relative(ctx, states[:]...)
	if err != nil {
		return pencils, err
	}
	for parity, size := range b.sizes {
		p := pencil{h: memory.Rows(size, size), s: memory.Rows(size, size)}
		members := main.members[parity]
		for i, ket := range members {
			for j := range i + 1 {
				p.h[i][j] = elements[parity].At(i, j)
			}
			p.h[i][i] += level(spec.OmegaX, spec.OmegaY, ket.State) + ket.penalty
			p.s[i][i] = 1
		}
		pencils[parity] = p
	}

	kernel := model.Of(spec.Dot).Kernel()
	edge := level(spec.OmegaX, spec.OmegaY, main.top)
	x, y := crossAxis{omega: spec.OmegaX}, crossAxis{omega: spec.OmegaY}
	for k := 1; k < len(b.oscillators); k++ {
		if err := ctx.Err(); err != nil {
			return pencils, err
		}
		narrow := &b.oscillators[k]
		sum := kernel.Gaussians(min(narrow.omegaX, narrow.omegaY)/2, edge+narrow.omegaX+narrow.omegaY)
		unweighted := term.Gaussians{Exponents: sum.Exponents, Weights: slices.Repeat([]float64{1}, len(sum.Weights))}
		for j := range k + 1 {
			wide := &b.oscillators[j]
			x.fill(wide.omegaX, narrow.omegaX, wide.top.X, narrow.top.X, sum)
			y.fill(wide.omegaY, narrow.omegaY, wide.top.Y, narrow.top.Y, unweighted)
			for parity, p := range pencils {
				p.couple(wide.members[parity], narrow.members[parity], &x, &y)
			}
		}
	}
	return pencils, nil
}

// couple fills the elements between two oscillators.
func (p pencil) couple(bras, kets []member, x, y *crossAxis) {
	for _, ket := range kets {
		h, s := p.h[ket.index], p.s[ket.index]
		for _, bra := range bras {
			if bra.index > ket.index {
				break
			}
			sx, hx := x.oscillator(bra.X, ket.X)
			sy, hy := y.oscillator(bra.Y, ket.Y)
			s[bra.index] = sx * sy
			h[bra.index] = hx*sy + sx*hy + floats.Dot(x.gaussian.at(bra.X, ket.X), y.gaussian.at(bra.Y, ket.Y))
			if bra.index == ket.index {
				h[bra.index] += ket.penalty
			}
		}
	}
}

// crossAxis holds the integrals along one axis between two oscillators.
type crossAxis struct {
	omega, wide       float64 // frequencies of the basis oscillator and of the bra
	overlap, gaussian crossTable
}

func (c *crossAxis) fill(wide, narrow float64, topM, topN int, sum term.Gaussians) {
	c.wide = wide
	c.overlap.fill(wide, narrow, topM+2, topN, term.Gaussians{Exponents: []float64{0}, Weights: []float64{1}})
	c.gaussian.fill(wide, narrow, topM, topN, sum)
}

// oscillator returns ⟨m|n⟩ and ⟨m|p²/2 + ω²x²/2|n⟩. The operator acts on the
// wider function, where its terms do not cancel.
func (c *crossAxis) oscillator(m, n int) (overlap, energy float64) {
	overlap = c.overlap.at(m, n)[0]
	ladder := math.Sqrt(float64((m+1)*(m+2))) * c.overlap.at(m+2, n)[0]
	if m >= 2 {
		ladder += math.Sqrt(float64(m*(m-1))) * c.overlap.at(m-2, n)[0]
	}
	potential := c.omega * c.omega / c.wide
	return overlap, ((c.wide+potential)*float64(2*m+1)*overlap + (potential-c.wide)*ladder) / 4
}
