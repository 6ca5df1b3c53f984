package observe

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/anisodot/anisodot/internal/physics/onebody"
	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/spectrum/internal/search"
)

// OneBody is a one-body density matrix. It joins only orbitals of one label.
type OneBody struct {
	set    *orbitalSet
	blocks []triangle // by the label's slot
	// imaginary is nil for a real state. Its upper triangle is minus the lower.
	imaginary *OneBody
}

func newOneBody(set *orbitalSet) *OneBody {
	m := &OneBody{set: set, blocks: make([]triangle, len(set.bySlot))}
	for slot, orbitals := range set.bySlot {
		m.blocks[slot] = make(triangle, packed(len(orbitals), 0))
	}
	return m
}

// At is the element between two orbitals.
func (m *OneBody) At(p, q int) float64 {
	if m.set.label[p] != m.set.label[q] {
		return 0
	}
	return m.blocks[m.set.slot(p)].at(m.set.place[p], m.set.place[q])
}

// ComplexAt is the whole element ⟨a†p aq⟩.
func (m *OneBody) ComplexAt(p, q int) complex128 {
	if m.imaginary == nil {
		return complex(m.At(p, q), 0)
	}
	return complex(m.At(p, q), float64(cmp.Compare(p, q))*m.imaginary.At(p, q))
}

// addImaginary adds those parts of the matrices for one level. With the amplitudes u + iv, they are u_p v_q − v_p u_q.
func (o *Observer) addImaginary(ctx context.Context, charge, spin *OneBody, level Level, share float64) {
	space := o.engine.Space(level.Block)
	halves, polarization := search.Halves(level.Vector, space.Dim()), polarizations(space.TwoS)
	var amplitudes, u, v []float64
	o.eachRemainder(ctx, space, halves[0], 0, 1, func(s *remainder) {
		amplitudes = append(amplitudes[:0], s.amplitudes...)
		s.gather(space, halves[1], 0)
		slot, _ := space.Slot(s.missing)
		for channel := range s.channels() {
			u, v = u[:0], v[:0]
			for i := range s.length {
				u, v = append(u, amplitudes[i*s.channels()+channel]), append(v, s.amplitudes[i*s.channels()+channel])
			}
			sigma := polarization[0]
			if channel >= s.higher {
				sigma = polarization[1]
			}
			for m, weight := range map[*OneBody]float64{charge.imaginary: share, spin.imaginary: share * sigma} {
				for i := range u {
					row := m.blocks[slot][packed(i, 0):][:i]
					floats.AddScaled(row, weight*u[i], v[:i])
					floats.AddScaled(row, -weight*v[i], u[:i])
				}
			}
		}
	})
}

// polarizations gives the last electron's ⟨σ_z⟩: −S/(S + 1) beside spin S + ½, and 1 beside S − ½.
func polarizations(twoS int) [2]float64 { return [2]float64{-float64(twoS) / float64(twoS+2), 1} }

// OneBody returns ⟨a†p↑ aq↑ ± a†p↓ aq↓⟩ at S_z = S, averaged over a group.
func (o *Observer) OneBody(ctx context.Context, group Group) (charge, spin *OneBody, err error) {
	charge, spin = newOneBody(o.set), newOneBody(o.set)
	share := 1 / float64(len(group))
	for block, levels := range group.byBlock() {
		space, workers := o.engine.Space(block), o.engine.Team(block)
		grams := make([][][2]*gram, workers.Size())
		workers.Run(func(worker int) {
			grams[worker] = make([][2]*gram, len(o.set.bySlot))
			for _, vector := range levels.halves(space.Dim()) {
				o.eachRemainder(ctx, space, vector, worker, workers.Size(), func(s *remainder) {
					slot, _ := space.Slot(s.missing)
					for channel := range s.channels() {
						g := &grams[worker][slot][0]
						if channel >= s.higher {
							g = &grams[worker][slot][1]
						}
						if *g == nil {
							*g = o.set.pool.gram(len(o.set.bySlot[slot]))
						}
						(*g).add(1, s.amplitudes[channel:], s.channels(), s.length)
					}
				})
			}
		})
		polarization := polarizations(space.TwoS)
		for _, bySlot := range grams {
			for slot, bySpin := range bySlot {
				for i, g := range bySpin {
					if g != nil {
						floats.AddScaled(charge.blocks[slot], share, g.flush())
						floats.AddScaled(spin.blocks[slot], share*polarization[i], g.sum)
						o.set.pool.give(g.pending, g.sum)
					}
				}
			}
		}
	}
	if o.problem.Complex() {
		charge.imaginary, spin.imaginary = newOneBody(o.set), newOneBody(o.set)
		for _, level := range group {
			o.addImaginary(ctx, charge, spin, level, share)
		}
	}
	return charge, spin, ctx.Err()
}

// inCartesian returns the matrix between the orbitals of the Cartesian set.
func (m *OneBody) inCartesian() *OneBody {
	from, to := m.set, m.set.cartesian
	if from == to {
		return m
	}
	turn := func(part func(complex128) float64) *OneBody {
		turned, half := newOneBody(to), make([]float64, len(to.orbitals))
		for p, bra := range from.orbitals {
			clear(half)
			for _, q := range from.withLabel(from.label[p]) {
				first, overlaps := from.turn.Parts(from.orbitals[q])
				floats.AddScaled(half[first:][:len(overlaps)], part(m.ComplexAt(p, q)), overlaps)
			}
			first, overlaps := from.turn.Parts(bra)
			for y, overlap := range overlaps {
				a := first + y
				for place, b := range to.withLabel(to.label[a])[:to.place[a]+1] {
					turned.blocks[to.slot(a)][packed(to.place[a], place)] += overlap * half[b]
				}
			}
		}
		return turned
	}
	turned := turn(func(z complex128) float64 { return real(z) })
	if m.imaginary != nil {
		turned.imaginary = turn(func(z complex128) float64 { return imag(z) })
	}
	return turned
}

// expect is the trace with an operator.
func (m *OneBody) expect(op onebody.Matrix) (sum float64) {
	op.Each(func(p, q int, value complex128) { sum += real(value * m.ComplexAt(p, q)) })
	return sum
}

// each visits the lower triangle of the part that shows in a density: the real
// part of the matrix between orbitals without phases.
func (m *OneBody) each(visit func(a, b orbital.Orbital, value float64)) {
	for slot, orbitals := range m.set.bySlot {
		next := 0
		for i, p := range orbitals {
			for _, q := range orbitals[:i+1] {
				a, b := m.set.orbitals[p], m.set.orbitals[q]
				value := complex(m.blocks[slot][next], 0)
				if m.imaginary != nil {
					value += complex(0, m.imaginary.blocks[slot][next])
				}
				visit(a, b, real(value*m.set.phase(b.Y-a.Y)))
				next++
			}
		}
	}
}

// density is the value of the matrix at one place.
func (m *OneBody) density(place [2]float64) (sum float64) {
	values := m.set.valuesAt(place)
	parts := make([]float64, 2*len(values))
	for slot, orbitals := range m.set.bySlot {
		re, im := parts[:len(orbitals)], parts[len(values):]
		for i, p := range orbitals {
			phase := m.set.phase(m.set.orbitals[p].Y)
			re[i], im[i] = values[p]*real(phase), values[p]*imag(phase)
			row, part := m.blocks[slot][packed(i, 0):packed(i+1, 0)], re
			if real(phase) == 0 {
				part = im
			}
			sum += part[i] * (2*floats.Dot(row, part[:i+1]) - row[i]*part[i])
		}
	}
	return sum
}

// marginals traces out the other axis, for each of the two.
func (m *OneBody) marginals() [2]triangle {
	x, y := make(triangle, packed(m.set.states[alongX], 0)), make(triangle, packed(m.set.states[alongY], 0))
	m.each(func(a, b orbital.Orbital, value float64) {
		if a.Y == b.Y {
			x[packed(a.X, b.X)] += value
		}
		if a.X == b.X {
			y[packed(a.Y, b.Y)] += value
		}
	})
	return [2]triangle{x, y}
}

// occupations returns the eigenvalues in descending order.
func (m *OneBody) occupations() ([]float64, error) {
	// Leaving out an orbital moves no eigenvalue by more than its own occupation.
	const empty = 1e-15
	most := float64(2 * m.set.oscillator.Flavours().ValleyCount())
	var all []float64
	for slot, block := range m.blocks {
		var kept []int
		for i := range m.set.bySlot[slot] {
			if block.at(i, i) > empty {
				kept = append(kept, i)
			} else {
				all = append(all, 0)
			}
		}
		if len(kept) == 0 {
			continue
		}
		// A complex matrix has the eigenvalues of its real form [A −B; B A], where each stands twice.
		orbitals, size, copies := m.set.bySlot[slot], len(kept), 1
		if m.imaginary != nil {
			copies = 2
		}
		var eigen mat.EigenSym
		if !eigen.Factorize(symmetric(copies*size, func(i, j int) float64 {
			return real(m.ComplexAt(orbitals[kept[i%size]], orbitals[kept[j%size]]) * onebody.PowerOfI(j/size-i/size))
		}), false) {
			return nil, errors.New("the one-body density matrix could not be diagonalized")
		}
		for n := range slices.Chunk(eigen.Values(nil), copies) {
			all = append(all, min(max(n[0], 0), most))
		}
	}
	slices.Sort(all)
	slices.Reverse(all)
	return all, nil
}

func symmetric(size int, at func(i, j int) float64) *mat.SymDense {
	m := mat.NewSymDense(size, nil)
	for i := range size {
		for j := i; j < size; j++ {
			m.SetSym(i, j, at(i, j))
		}
	}
	return m
}
