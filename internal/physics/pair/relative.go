package pair

import (
	"gonum.org/v1/gonum/floats"

	"github.com/anisodot/anisodot/internal/physics/onebody"
	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/internal/system/simd"
)

// class is the relative states that the repulsion joins, beside one state of the centre of mass.
type class struct {
	// label is the mirror parities of Cartesian states. For normal modes it is the
	// angular momentum where that is conserved, and else the exchange symmetry.
	label int
	top   orbital.Orbital // the most quanta that the cut leaves on each axis
}

// classes lists those that make pairs of a label and an exchange symmetry with a centre of mass.
func (s *Space) classes(mass orbital.Orbital, label int, exchange Exchange, modes bool) (classes []class) {
	group, top := s.basis.Group, s.basis.Cut.PairTop()
	add := func(own int, example orbital.Orbital) {
		if group.Add(group.Label(mass), group.Label(example)) == label {
			classes = append(classes, class{own, orbital.Orbital{X: min(top.X-mass.X, s.reach), Y: min(top.Y-mass.Y, s.reach)}})
		}
	}
	switch m := label - group.Label(mass); {
	case group == orbital.Rotation:
		if Exchange(m&1) == exchange {
			add(m, orbital.Orbital{Y: m})
		}
	case modes:
		add(int(exchange), orbital.Orbital{X: int(exchange)})
	default:
		for _, example := range []orbital.Orbital{{X: int(exchange)}, {X: 1 - int(exchange), Y: 1}} {
			add(example.Parity(), example)
		}
	}
	return classes
}

// relatives lists the states of a class by ascending cost, so that a smaller cut gives a prefix.
func (s *Space) relatives(c class, modes bool, cut int) (states []orbital.Orbital) {
	weights := s.basis.Cut
	keep := func(o orbital.Orbital) bool { return o.X <= c.top.X && o.Y <= c.top.Y && weights.Cost(o) <= cut }
	if s.basis.Group == orbital.Rotation {
		for o := (orbital.Orbital{X: max(-c.label, 0), Y: max(c.label, 0)}); keep(o); o.X, o.Y = o.X+1, o.Y+1 {
			states = append(states, o)
		}
		return states
	}
	for cost := 0; cost <= cut; cost++ {
		for y := 0; y*weights.WeightY <= cost; y++ {
			o := orbital.Orbital{X: (cost - y*weights.WeightY) / weights.WeightX, Y: y}
			if weights.Cost(o) == cost && keep(o) && (modes && (o.X+o.Y)&1 == c.label || !modes && o.Parity() == c.label) {
				states = append(states, o)
			}
		}
	}
	return states
}

type relativeKey struct {
	class
	cut int
}

// relativeMatrix is V between the states of a class within a cut.
func (o *Operator) relativeMatrix(c class, cut int) simd.Matrix {
	key := relativeKey{c, cut}
	if m, found := o.relative[key]; found {
		return m
	}
	states := o.space.relatives(c, o.terms.Turn != nil, cut)
	switch n := len(states); {
	case n == 0:
		o.relative[key] = simd.Matrix{}
	case cut < o.space.reach && !o.terms.Relative.DependsOnCut():
		o.relative[key] = o.relativeMatrix(c, o.space.reach).Leading(n, n)
	case o.terms.Turn != nil:
		o.relative[key] = o.turned(states, cut)
	default:
		all := o.space.relatives(class{c.label, orbital.Orbital{X: cut, Y: cut}}, false, cut)
		place := make([]int, 0, n)
		for i, state := range all {
			if len(place) < n && state == states[len(place)] {
				place = append(place, i)
			}
		}
		data, stride := o.terms.Relative.Matrix(c.label, cut)
		o.relative[key] = simd.Pack(n, n, func(i, j int) float64 {
			if o.terms.Phased && (states[i].Y-states[j].Y)%4 != 0 {
				return -data[place[i]*stride+place[j]]
			}
			return data[place[i]*stride+place[j]]
		})
	}
	return o.relative[key]
}

// turned is V between states of the normal modes. Both electrons turn alike, so their
// relative motion does too. The Relative has Cartesian states of equal weights.
func (o *Operator) turned(states []orbital.Orbital, cut int) simd.Matrix {
	n := len(states)
	v := make([]float64, n*n)
	for odd := range 2 { // along y
		parity := (states[0].X+states[0].Y+odd)&1 | odd<<1
		data, stride := o.terms.Relative.Matrix(parity, cut)
		// parts[i] has the overlaps with this parity's states of one shell, which begin at first[i].
		first, parts, width := make([]int, n), make([][]float64, n), 0
		for i, state := range states {
			_, overlaps := o.terms.Turn.Parts(state)
			for y := odd; y < len(overlaps); y += 2 {
				parts[i] = append(parts[i], overlaps[y]*real(onebody.PowerOfI(y-odd)))
			}
			first[i] = len(parts[i]) * (len(parts[i]) - 1) / 2
			width = max(width, first[i]+len(parts[i]))
		}
		half := make([]float64, width)
		for i := range states {
			clear(half)
			for k, overlap := range parts[i] {
				floats.AddScaled(half, overlap, data[(first[i]+k)*stride:][:width])
			}
			for j := range states {
				v[i*n+j] += floats.Dot(parts[j], half[first[j]:][:len(parts[j])])
			}
		}
	}
	return simd.PackDense(n, n, v, n)
}
