package pair

import (
	"math"
	"slices"

	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/internal/system/simd"
)

// With flavours, a list of pairs has a run of rows for each two flavours a ≤ b, over the pairs P ≤ Q of the
// plain orbitals. For a < b it has two: u, where P has a, and w, where P has b. The repulsion sees only
// the plain orbitals' exchange symmetry, so with η = ±1 for a spin singlet or triplet, the singlet matrix
// acts on (u + ηw)/√2 and the triplet matrix on (u − ηw)/√2. Where P = Q, w is no pair and u is symmetric.

// run is the rows of two flavours.
type run struct {
	a, b  int
	label int // of the plain pairs
}

// runs lists those that make pairs of a label.
func runs(set *orbital.Set, label int) (all []run) {
	for a := range set.Count() {
		for b := a; b < set.Count(); b++ {
			all = append(all, run{a, b, set.Group.Sub(label, set.Group.Add(set.FlavourLabel(a), set.FlavourLabel(b)))})
		}
	}
	return all
}

// flavoured lists the pairs of all runs. One with P > Q stands for none.
func (s *Space) flavoured(label, pairCut int) []Pair {
	if known, found := s.lists.Load(Use{label, pairCut}); found {
		return known.([]Pair)
	}
	var pairs []Pair
	count := uint16(s.whole.Count())
	for _, r := range runs(s.whole, label) {
		for _, order := range slices.Compact([][2]int{{r.a, r.b}, {r.b, r.a}}) {
			for _, p := range s.plain(r.label, pairCut) {
				pairs = append(pairs, Pair{p.P*count + uint16(order[0]), p.Q*count + uint16(order[1])})
			}
		}
	}
	s.lists.Store(Use{label, pairCut}, pairs)
	return pairs
}

// part is the matrix of one run.
type part struct {
	first    int
	same     *Matrix    // for one flavour twice
	exchange [2]*Matrix // for two
	eta      float64
	doubled  []int // the rows with P = Q
}

func (o *Operator) flavouredMatrix(label, pairCut int, exchange Exchange) *Matrix {
	m := &Matrix{}
	for _, r := range runs(o.space.whole, label) {
		pairs := o.space.plain(r.label, pairCut)
		if len(pairs) == 0 {
			continue
		}
		p := part{first: m.rows, eta: float64(1 - 2*exchange)}
		if m.rows += len(pairs); r.a == r.b {
			p.same = o.plainMatrix(r.label, pairCut, exchange)
			m.partRows = max(m.partRows, p.same.ScratchRows())
		} else {
			p.exchange = [2]*Matrix{o.plainMatrix(r.label, pairCut, Singlet), o.plainMatrix(r.label, pairCut, Triplet)}
			m.rows += len(pairs)
			m.partRows = max(m.partRows, 3*PanelRows(len(pairs))+max(p.exchange[Singlet].ScratchRows(), p.exchange[Triplet].ScratchRows()))
			for row, pair := range pairs {
				if pair.P == pair.Q {
					p.doubled = append(p.doubled, row)
				}
			}
		}
		m.parts = append(m.parts, p)
	}
	return m
}

// apply relies on ascending parts: each overwrites what the tiles of the one before spilled.
func (p *part) apply(cpu simd.CPU, dst, src, scratch []float64, width int) {
	dst, src = dst[p.first*width:], src[p.first*width:]
	if p.same != nil {
		p.same.Apply(cpu, dst, src, scratch, width)
		return
	}
	size, panel := p.exchange[Singlet].rows*width, PanelRows(p.exchange[Singlet].rows)*width
	u, w, mixed, images := src[:size], src[size:2*size], scratch[:size], [2][]float64{scratch[panel : 2*panel], scratch[2*panel : 3*panel]}
	for exchange, sign := range [2]float64{p.eta, -p.eta} {
		cpu.Mix(mixed, 1, u, sign, w)
		p.scaleDoubled(cpu, mixed, width)
		p.exchange[exchange].Apply(cpu, images[exchange], mixed, scratch[3*panel:], width)
	}
	symmetric, antisymmetric := images[Singlet][:size], images[Triplet][:size]
	p.scaleDoubled(cpu, symmetric, width)
	cpu.Mix(dst[:size], 0.5, symmetric, 0.5, antisymmetric)
	cpu.Mix(dst[size:2*size], 0.5*p.eta, symmetric, -0.5*p.eta, antisymmetric)
}

func (p *part) scaleDoubled(cpu simd.CPU, panel []float64, width int) {
	for _, row := range p.doubled {
		own := panel[row*width:][:width]
		cpu.Mix(own, math.Sqrt2, own, 0, own)
	}
}

func (p *part) work() int {
	if p.same != nil {
		return p.same.Work()
	}
	return p.exchange[Singlet].Work() + p.exchange[Triplet].Work() + mixingWork*p.exchange[Singlet].rows
}

// mixingWork is that of one row's sums and differences, in the units of Matrix.Work.
const mixingWork = 30
