package observe

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/anisodot/anisodot/internal/physics/labelled"
	"github.com/anisodot/anisodot/internal/physics/spin"
	"github.com/anisodot/anisodot/observable"
	"github.com/anisodot/anisodot/spectrum/internal/search"
)

// candidate has the square root of its weight, whose error does not depend on its size.
type candidate struct {
	orbitals  []uint16
	amplitude float64
}

// leading returns the heaviest configurations of a group. Equal ones come in the order of the basis.
func (o *Observer) leading(group Group, count int) []observable.Configuration {
	const lightest = 1e-3 // amplitude
	width := Margin(o.problem)
	var best []candidate
	floor, limit := lightest, 4*count
	rank := func() {
		sortWithTies(best, width, func(c candidate) float64 { return -c.amplitude },
			func(a, b candidate) int { return slices.Compare(a.orbitals, b.orbitals) })
	}
	o.eachPlainWeight(group, func(configuration []uint16, weight float64) {
		if weight < floor*floor {
			return
		}
		if best = append(best, candidate{slices.Clone(configuration), math.Sqrt(weight)}); len(best) > limit {
			rank()
			least := slices.MinFunc(best[:count], func(a, b candidate) int { return cmp.Compare(a.amplitude, b.amplitude) })
			floor = max(floor, least.amplitude-2*width)
			best = slices.DeleteFunc(best, func(c candidate) bool { return c.amplitude < floor })
			limit = max(limit, 2*len(best))
		}
	})
	rank()
	configurations := make([]observable.Configuration, min(count, len(best)))
	for i := range configurations {
		c := &configurations[i]
		c.Weight = best[i].amplitude * best[i].amplitude
		for k, p := range best[i].orbitals {
			if k == 0 || best[i].orbitals[k-1] != p {
				c.Orbitals = append(c.Orbitals, observable.Orbital{X: o.set.plain.orbitals[p].X, Y: o.set.plain.orbitals[p].Y})
			}
			c.Orbitals[len(c.Orbitals)-1].Electrons++
		}
	}
	return configurations
}

// eachPlainWeight visits the fillings of the plain orbitals, each summed over the flavours of its electrons.
func (o *Observer) eachPlainWeight(group Group, visit func(configuration []uint16, weight float64)) {
	const negligible = 1e-12
	type filling [24]uint16 // as many as there can be electrons
	set, sums := o.engine.Basis, map[filling]float64{}
	add := visit
	if set.Count() > 1 {
		add = func(configuration []uint16, weight float64) {
			var key filling
			for i, p := range configuration {
				key[i] = p / uint16(set.Count())
			}
			if weight > negligible {
				sums[key] += weight
			}
		}
	}
	for slot := range set.Slots() {
		o.eachWeight(group, set.LabelAt(slot), add)
	}
	for _, key := range slices.SortedFunc(maps.Keys(sums), func(a, b filling) int { return slices.Compare(a[:], b[:]) }) {
		visit(key[:set.Electrons], sums[key])
	}
}

// eachWeight visits the configurations of a label with their average weights in a group.
func (o *Observer) eachWeight(group Group, label int, visit func(configuration []uint16, weight float64)) {
	var spaces []*labelled.Space
	var vectors [][]float64
	var lowest *labelled.Space // in spin, which has every configuration of the others
	for _, level := range group {
		if space := o.engine.Space(level.Block); space.Label == label {
			for _, half := range search.Halves(level.Vector, space.Dim()) {
				spaces, vectors = append(spaces, space), append(vectors, half)
			}
			if lowest == nil || space.TwoS < lowest.TwoS {
				lowest = space
			}
		}
	}
	if lowest == nil {
		return
	}
	lowest.Each(func(configuration []uint16, first, end int) {
		weight := 0.0
		for i, space := range spaces {
			var states []float64
			if space == lowest {
				states = vectors[i][first:end]
			} else if functions := spin.Count(spin.Open(configuration), space.TwoS); functions > 0 {
				states = vectors[i][space.Offset(configuration):][:functions]
			}
			weight += floats.Dot(states, states)
		}
		visit(configuration, weight/float64(len(group)))
	})
}
