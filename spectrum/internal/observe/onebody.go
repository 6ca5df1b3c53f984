package observe

import (
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/internal/physics/term"
	"github.com/anisodot/anisodot/observable"
)

// OneBody is a one-body density matrix. It joins only orbitals of one label.
type OneBody struct {
	set    *orbitalSet
	blocks []triangle // by the label's slot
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

// OneBody returns ⟨a†p↑ aq↑ ± a†p↓ aq↓⟩ at S_z = S, averaged over a group.
func (o *Observer) OneBody(ctx context.Context, group Group) (charge, spin *OneBody, err error) {
	charge, spin = newOneBody(o.set), newOneBody(o.set)
	share := 1 / float64(len(group))
	for block, levels := range group.byBlock() {
		space, workers := o.engine.Space(block), o.engine.Team(block)
		grams := make([][][2]*gram, workers.Size())
		workers.Run(func(worker int) {
			grams[worker] = make([][2]*gram, len(o.set.bySlot))
			for _, level := range levels {
				o.eachRemainder(ctx, space, level.Vector, worker, workers.Size(), func(s *remainder) {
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
		// The last electron's ⟨σ_z⟩ is −S/(S + 1) beside spin S + ½, and 1 beside S − ½.
		polarization := [2]float64{-float64(space.TwoS) / float64(space.TwoS+2), 1}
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
	return charge, spin, ctx.Err()
}

// inCartesian returns the matrix between the orbitals of the Cartesian set.
func (m *OneBody) inCartesian() *OneBody {
	from, to := m.set, m.set.cartesian
	if from == to {
		return m
	}
	turned, half := newOneBody(to), make([]float64, len(to.orbitals))
	for p, bra := range from.orbitals {
		clear(half)
		for _, q := range from.withLabel(from.label[p]) {
			first, overlaps := from.turn.Parts(from.orbitals[q])
			floats.AddScaled(half[first:][:len(overlaps)], m.At(p, q), overlaps)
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

// expect is the trace with an operator.
func (m *OneBody) expect(op operator) (sum float64) {
	for p, row := range op {
		for _, element := range row {
			sum += element.Value * m.At(p, element.To)
		}
	}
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
				visit(a, b, m.blocks[slot][next]*real(m.set.phase(a.Y-b.Y)))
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
		var eigen mat.EigenSym
		if !eigen.Factorize(symmetric(len(kept), func(i, j int) float64 { return block.at(kept[i], kept[j]) }), false) {
			return nil, errors.New("the one-body density matrix could not be diagonalized")
		}
		for _, n := range eigen.Values(nil) {
			all = append(all, min(max(n, 0), 2))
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

// moments holds the operators whose expectation values give the one-body scalars.
type moments struct {
	x2, y2, kinetic, confinement, lz operator
}

func (o *Observer) moments() moments {
	s, terms := o.set, o.problem.Terms()
	part := func(kinetic bool) operator {
		return s.mean(slices.DeleteFunc(terms.OneBody(), func(p term.Product) bool { return p.Kinetic != kinetic })...)
	}
	x2, y2 := term.Product{Weight: 1, X: term.Position(2)}, term.Product{Weight: 1, Y: term.Position(2)}
	m := moments{x2: s.mean(x2), y2: s.mean(y2), kinetic: part(true), confinement: part(false)}
	// The basis has the gauge A = (−by y, bx x), and the symmetric one has bx = by.
	bx, by := terms.Gauge()
	x2.Weight, y2.Weight = (bx-by)/2, (by-bx)/2
	m.lz = s.mean(append(angularMomentum(), x2, y2)...)
	return m
}

// angularMomentum is x p_y − y p_x.
func angularMomentum() []term.Product {
	return []term.Product{{Weight: 1, X: term.Position(1), Y: term.Momentum(1)}, {Weight: -1, X: term.Momentum(1), Y: term.Position(1)}}
}

// describe fills in what follows from the charge matrix alone.
func (o *Observer) describe(v *observable.Values, charge *OneBody, m moments) (err error) {
	v.X2, v.Y2, v.Lz = charge.expect(m.x2), charge.expect(m.y2), charge.expect(m.lz)
	v.Kinetic, v.Confinement = charge.expect(m.kinetic), charge.expect(m.confinement)
	v.NaturalOccupations, err = charge.occupations()
	for _, n := range v.NaturalOccupations {
		if share := n / float64(o.problem.Model.Electrons); share > 0 && share < 1 {
			v.Entropy -= share * math.Log(share)
		}
	}
	return err
}
