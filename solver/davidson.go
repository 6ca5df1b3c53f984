package solver

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/anisodot/anisodot/internal/physics/eigen"
)

// davidson is Davidson's method with one correction a step. Its subspace holds several
// Ritz vectors, of which it corrects the lowest; a converged one leaves for the
// known eigenpairs and the next start takes its place.
type davidson struct {
	*iteration
	basis, images [][]float64 // V and HV, both orthogonal to the known vectors
	size          int         // of the subspace
	outside       [][]float64 // the known vectors
	projected     []float64   // VᵀHV, with a stride of len(basis)
	previous      []float64   // the lowest Ritz vector of the step before
	scaled        []float64
	rough         bool // new images come from the Rough product
}

func (s *iteration) davidson(ctx context.Context, starts []eigen.Guess, g goal) (value float64, err error) {
	limit := len(s.Work) / 2
	d := &davidson{
		iteration: s, basis: s.Work[:limit], images: s.Work[limit : 2*limit],
		outside: s.knownVectors(), projected: make([]float64, limit*limit), rough: s.Rough != nil && !g.exact,
	}
	width, fed := max(1, d.kept()-1), 0
	if s.complex { // what a subspace keeps is not orthogonal to the partner of the vector that has left it
		width = 1
	}
	for done, start := range starts {
		vector := start.Vector
		s.starts = starts[done:]
		for ; fed < min(done+width, len(starts)); fed++ {
			copy(d.basis[d.size], starts[fed].Vector)
			if d.start(d.basis[d.size], d.spanned()) {
				if err := d.grow(ctx); err != nil {
					return 0, err
				}
			}
		}
		for _, hint := range start.Hints[:min(len(start.Hints), max(limit-1-d.size, 0))] {
			copy(d.basis[d.size], hint)
			if d.orthonormalize(d.basis[d.size], d.spanned()) > 0 {
				if err := d.grow(ctx); err != nil {
					return 0, err
				}
			}
		}
		cleared, err := d.converge(ctx, g)
		if err != nil {
			return 0, err
		}
		if cleared {
			return d.small.values[0], nil
		}
		d.combine(vector, d.basis[:d.size], d.small.vectors[0])
		if s.complex {
			d.size = 0
		} else if done+1 < len(starts) {
			d.restart(d.small.vectors[1:min(d.size, d.kept()+1)])
		}
		if value, err = d.accept(ctx, vector, d.images[limit-1]); err != nil {
			return 0, err
		}
		if d.outside = append(d.outside, vector); s.complex {
			d.outside = s.knownVectors()
		}
	}
	return value, nil
}

// kept is the number of Ritz vectors that survive a restart.
func (d *davidson) kept() int { return 2 * len(d.basis) / 5 }

// spanned lists what a new vector must be orthogonal to.
func (d *davidson) spanned() [][]float64 { return append(d.outside, d.basis[:d.size]...) }

// grow takes the unit vector after the subspace into it.
func (d *davidson) grow(ctx context.Context) error {
	d.size++
	return d.multiply(ctx, d.size-1, d.rough)
}

// multiply makes the image of one vector of the subspace, and its row of the projected matrix.
func (d *davidson) multiply(ctx context.Context, row int, rough bool) error {
	image, apply := d.images[row], d.Rough
	if !rough {
		apply = d.operator.Apply
	}
	if err := apply(ctx, image, d.basis[row]); err != nil {
		return err
	}
	overlaps, stride := d.overlaps(d.spanned(), image), len(d.basis)
	for j, element := range overlaps[len(d.outside):] {
		d.projected[row*stride+j], d.projected[j*stride+row] = element, element
	}
	if len(d.outside) > 0 {
		d.subtract(image, d.outside, overlaps[:len(d.outside)], 1)
	}
	return nil
}

// converge iterates until the lowest Ritz eigenpair, left in d.small, is converged or clears the ceiling.
func (d *davidson) converge(ctx context.Context, g goal) (cleared bool, err error) {
	var p patience
	trusted := 0.0 // the residual down to which rough images serve
	d.previous = d.previous[:0]
	write := func(dst []float64) { d.combine(dst, d.basis[:len(d.previous)], d.previous) }
	for {
		if err := d.small.solve(d.projected, d.size, len(d.basis)); err != nil {
			return false, err
		}
		if d.size == len(d.basis) {
			d.restart(d.thickRestart())
			continue
		}
		value := d.small.values[0]
		d.previous = append(d.previous[:0], d.small.vectors[0]...)
		residual, offset, next := d.correction(value, d.previous), d.offset(value), d.basis[d.size]
		if d.clears(value, residual, g) {
			return true, nil
		}
		limit := cmp.Or(trusted, roughMargin*d.roughness(value))
		if stuck := p.steps-p.lastGain > roughPatience; d.rough && (stuck || residual < limit && g.tolerance < min(limit, roughUsual*d.roughness(value))) {
			trusted = roughGain * residual
			if err := d.refresh(ctx, stuck || residual == 0); err != nil {
				return false, err
			}
			continue
		}
		if residual <= g.tolerance {
			return false, nil
		}
		if d.Coarse != nil && !g.vouches && residual < (offset+d.lowest)/2 { // the value is near its end
			if err = d.aim(ctx, value); err == nil {
				err = d.sharpen(ctx, next, offset)
			}
			if err != nil {
				return false, err
			}
		}
		if !d.start(next, d.spanned()) { // the space is used up
			return false, nil
		}
		if err := d.step(&p, value, residual, g, write); err != nil {
			return false, err
		}
		if err := d.grow(ctx); err != nil {
			return false, err
		}
	}
}

// A rough image is off by roughError of the energy that the diagonal misses, at the most. The Ritz vector gets an exact one
// when its residual is within roughMargin of that. The corrections that follow are small, and so are their errors:
// they serve until the residual has fallen by roughGain. A tight cluster, whose vectors still turn, ends the rough products.
const (
	roughError    = 1e-6
	roughUsual    = 0.4 // of that, which bounds the usual error
	roughMargin   = 10
	roughGain     = 1e-3
	roughPatience = 20 // steps without a gain
)

// roughness bounds the error of the rough image of a unit vector near an energy.
func (s *iteration) roughness(energy float64) float64 {
	return roughError * (math.Abs(energy-s.lowest) + s.shift)
}

// refresh gives the lowest Ritz vector an exact image, or every vector from now on.
func (d *davidson) refresh(ctx context.Context, all bool) error {
	d.restart(d.small.vectors[:d.size])
	d.rough = !all
	for row := 0; row == 0 || all && row < d.size; row++ {
		if err := d.multiply(ctx, row, false); err != nil {
			return err
		}
	}
	return nil
}

// correction writes the residual over the diagonal after the subspace, and returns the residual's norm.
func (d *davidson) correction(value float64, ritz []float64) (residual float64) {
	d.scaled = append(d.scaled[:0], ritz...)
	floats.Scale(-value, d.scaled)
	next, offset := d.basis[d.size:d.size+1], d.offset(value)
	return math.Sqrt(d.pass(1, func(_, lo, hi int, sums []float64) {
		piece := next[0][lo:hi]
		clear(piece)
		d.cpu.AddCombination(piece, d.images[:d.size], ritz, lo, hi)
		d.cpu.AddCombination(piece, d.basis[:d.size], d.scaled, lo, hi)
		d.cpu.Dots(sums, next, next[0], lo, hi)
		d.cpu.Divide(piece, piece, d.diagonal[lo:hi], offset)
	})[0])
}

// thickRestart returns the lowest Ritz vectors and the direction that the lowest
// came from, which keeps the pace of an iteration that never restarts.
func (d *davidson) thickRestart() [][]float64 {
	rows := slices.Clone(d.small.vectors[:d.kept()])
	direction := make([]float64, d.size)
	// Summing over the dropped Ritz vectors avoids the cancellation of projecting off the kept ones.
	for _, dropped := range d.small.vectors[d.kept():d.size] {
		floats.AddScaled(direction, floats.Dot(dropped[:len(d.previous)], d.previous), dropped)
	}
	if length := floats.Norm(direction, 2); length > 1e-100 {
		floats.Scale(1/length, direction)
		rows = append(rows, direction)
	}
	return rows
}

// restart shrinks the subspace to orthonormal combinations of its vectors.
func (d *davidson) restart(rows [][]float64) {
	stride := len(d.basis)
	before, image := slices.Clone(d.projected), make([]float64, d.size)
	for i, row := range rows {
		for j := range image {
			image[j] = floats.Dot(before[j*stride:][:d.size], row)
		}
		for j, other := range rows {
			d.projected[i*stride+j] = floats.Dot(other, image)
		}
	}
	d.rotate(d.basis[:d.size], rows)
	d.rotate(d.images[:d.size], rows)
	d.size, d.previous = len(rows), d.previous[:0]
}
