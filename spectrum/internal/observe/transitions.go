package observe

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/anisodot/anisodot/internal/physics/labelled"
	"github.com/anisodot/anisodot/internal/physics/onebody"
	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/internal/physics/term"
	"github.com/anisodot/anisodot/observable"
	"github.com/anisodot/anisodot/spectrum/internal/search"
)

// apply returns Σ_i op_i times each of some levels of one block, as far as that lies in the target.
// An image holds its real parts and then its imaginary ones, in the engine's Scratch.
func (o *Observer) apply(ctx context.Context, op onebody.Operator, levels Group, target *labelled.Space) ([][]float64, error) {
	space, workers, arena, n := o.engine.Space(levels[0].Block), o.engine.Team(levels[0].Block), o.engine.Scratch(), target.Dim()
	partial, images := make([][]float64, workers.Size()), make([][]float64, len(levels))
	for worker := range partial {
		partial[worker] = arena.Take(n)
	}
	for i, level := range levels {
		images[i] = arena.Zeros(2 * n)
		for half, vector := range search.Halves(level.Vector, space.Dim()) {
			for part, rows := range [2]operator{op.Real, op.Imaginary} {
				if !slices.ContainsFunc(rows, func(row []onebody.Element) bool { return len(row) > 0 }) {
					continue
				}
				workers.Run(func(worker int) {
					clear(partial[worker])
					o.eachRemainder(ctx, space, vector, worker, workers.Size(), func(s *remainder) { s.scatter(rows, target, partial[worker]) })
				})
				for _, sum := range partial { // times i^(half + part)
					floats.AddScaled(images[i][(half+part)%2*n:][:n], float64(1-2*half*part), sum)
				}
			}
		}
	}
	return images, ctx.Err()
}

// overlap is ⟨vector|image⟩, for a vector that may be real.
func overlap(vector, image []float64) (sum complex128) {
	n := len(image) / 2
	for half, part := range search.Halves(vector, n) {
		sum += onebody.PowerOfI(-half) * complex(floats.Dot(part, image[:n]), floats.Dot(part, image[n:]))
	}
	return sum
}

// scatter adds to image what op makes of the last electron. Only the part of it counts
// that leads from the label of the amplitudes to the one that the target lacks.
func (s *remainder) scatter(op operator, target *labelled.Space, image []float64) {
	channels := s.channels()
	s.completions(target.Group.Sub(target.Label, s.label), func(_, p, position int, matrix []float64) bool {
		states := s.states(target, image, p, position, matrix)
		for channel := range channels {
			moved := 0.0
			for _, element := range op[p] {
				if from := s.set.place[element.To]; from < s.length && s.set.label[element.To] == s.missing {
					moved += element.Value * s.amplitudes[from*channels+channel]
				}
			}
			for mu, overlap := range matrix[channel*len(states):][:len(states)] {
				states[mu] += moved * overlap
			}
		}
		return true
	})
}

// reaches says whether an operator leads from one block to another.
func (o *Observer) reaches(op onebody.Operator, from, to int) bool {
	a, b, group := o.engine.Blocks[from], o.engine.Blocks[to], o.engine.Basis.Group
	for p, row := range op.Real {
		if a.TwoS == b.TwoS && slices.ContainsFunc(slices.Concat(row, op.Imaginary[p]), func(e onebody.Element) bool {
			return group.Sub(o.set.label[p], o.set.label[e.To]) == group.Sub(b.Label, a.Label)
		}) {
			return true
		}
	}
	return false
}

// addStrengths fills in the oscillator strengths from the first group to the others.
func (o *Observer) addStrengths(ctx context.Context, groups []Group, values []observable.Values) error {
	ground := groups[0]
	for axis, dipole := range coordinates(o.problem.Frame) {
		op := o.problem.Coupled(o.engine.Basis, onebody.Plain(dipole, term.Surface{}))
		for block, initial := range ground.byBlock() {
			var images [][]float64
			target := -1 // the block that they lie in
			for g := 1; g < len(groups); g++ {
				strength := [2]*float64{&values[g].StrengthX, &values[g].StrengthY}[axis]
				for _, final := range groups[g] {
					if !o.reaches(op, block, final.Block) {
						continue
					}
					if target != final.Block {
						var err error
						target = final.Block
						if images, err = o.apply(ctx, op, initial, o.engine.Space(final.Block)); err != nil {
							return err
						}
					}
					for i, image := range images {
						element := cmplx.Abs(overlap(final.Vector, image))
						*strength += 2 * (final.Value - initial[i].Value) * element * element / float64(len(ground)*len(groups[g]))
					}
				}
			}
		}
	}
	return nil
}

// circular says whether both the dot and the cut conserve angular momentum.
func (o *Observer) circular() bool {
	return o.problem.Conserved().Has(term.Rotation) && o.problem.Cut.WeightX == o.problem.Cut.WeightY
}

// angularMomenta labels degenerate levels of one block. It diagonalizes L among
// them, or L² without a field, where L itself leads to the opposite mirror parities.
func (o *Observer) angularMomenta(ctx context.Context, levels Group) ([]*int, error) {
	sector, group := o.engine.Blocks[levels[0].Block].Sector, o.engine.Basis.Group
	if group == orbital.Rotation {
		return slices.Repeat([]*int{&sector.Label}, len(levels)), nil
	}
	sector.Label = group.Add(sector.Label, group.Label(orbital.Orbital{X: 1, Y: 1}))
	op := o.problem.Coupled(o.engine.Basis, onebody.Plain(angularMomentum(), term.Surface{}))
	target, err := labelled.New(o.engine.Basis, sector)
	if err != nil {
		return nil, err
	}
	images, err := o.apply(ctx, op, levels, target)
	if err != nil {
		return nil, err
	}
	squared := symmetric(len(levels), func(i, j int) float64 { return floats.Dot(images[i], images[j]) })
	conserved := squared
	if o.set.phased {
		conserved = symmetric(len(levels), func(i, j int) float64 { return real(overlap(levels[i].Vector, images[j])) })
	}
	var eigen mat.EigenSym
	if !eigen.Factorize(conserved, true) {
		return nil, errors.New("the angular momentum could not be diagonalized")
	}
	var rotation mat.Dense
	eigen.VectorsTo(&rotation)
	rotated := make([]rotatedLevel, len(levels))
	for k, value := range eigen.Values(nil) {
		column := rotation.ColView(k)
		for i, level := range levels {
			rotated[k].energy += column.AtVec(i) * column.AtVec(i) * level.Energy
		}
		if !o.set.phased {
			value = math.Sqrt(max(value, 0))
		}
		rotated[k].order, rotated[k].label = k, whole(value, mat.Inner(column, squared, column))
	}
	// Levels that are close but not equal keep their own labels.
	sortWithTies(rotated, Resolution(o.problem), func(r rotatedLevel) float64 { return r.energy },
		func(a, b rotatedLevel) int { return a.order - b.order })
	labels := make([]*int, len(levels))
	for i, r := range rotated {
		labels[i] = r.label
	}
	return labels, nil
}

type rotatedLevel struct {
	energy float64
	order  int
	label  *int
}

// whole returns the integer that a quantity has with this mean and mean square, or nil.
func whole(mean, meanSquare float64) *int {
	const slack = 1e-3
	nearest := math.Round(mean)
	if math.Abs(mean-nearest) < math.Sqrt(slack) && math.Abs(meanSquare-nearest*nearest) < slack {
		return new(int(nearest))
	}
	return nil
}

// sortWithTies sorts by ascending key, and runs of keys that are closer than width by tieBreak.
func sortWithTies[T any](items []T, width float64, key func(T) float64, tieBreak func(a, b T) int) {
	slices.SortFunc(items, func(a, b T) int { return cmp.Compare(key(a), key(b)) })
	for len(items) > 0 {
		end := 1
		for end < len(items) && key(items[end])-key(items[end-1]) <= width {
			end++
		}
		slices.SortFunc(items[:end], tieBreak)
		items = items[end:]
	}
}
