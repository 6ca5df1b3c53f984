package pair

import (
	"github.com/anisodot/anisodot/internal/physics/interaction"
	"github.com/anisodot/anisodot/internal/physics/onebody"
	"github.com/anisodot/anisodot/internal/system/simd"
)

// Terms is what acts on the pairs of one dot.
type Terms struct {
	Relative *interaction.Relative
	// Phased multiplies each orbital by i^ny.
	Phased bool
	// Hops is the one-electron matrix off its diagonal. Each electron is in N − 1
	// pairs, so every pair carries (h1 + h2)/(N − 1).
	Hops [][]onebody.Hop
}

// Operator hands out the Blocks of one dot and keeps them. It is not safe for concurrent use.
type Operator struct {
	space    *Space
	terms    Terms
	cpu      simd.CPU
	relative map[[2]int]simd.Matrix // by parity and cut
	hops     map[[2]int][]step      // by label and exchange
	blocks   map[[3]int]*Block
	scratch  []float64
}

// NewOperator prepares terms whose Relative reaches the basis's PairReach.
func NewOperator(space *Space, terms Terms, cpu simd.CPU) *Operator {
	return &Operator{space, terms, cpu, map[[2]int]simd.Matrix{}, map[[2]int][]step{}, map[[3]int]*Block{}, nil}
}

// CPU is the one that the Blocks run on.
func (o *Operator) CPU() simd.CPU { return o.cpu }

// Block returns the matrix between Space.Pairs(label, room).
func (o *Operator) Block(label, room int, exchange Exchange) *Block {
	key := [3]int{label, room, int(exchange)}
	if b, found := o.blocks[key]; found {
		return b
	}
	f := o.space.factors[label][exchange]()
	groups := len(o.space.groupsWithin(label, room))
	b := &Block{
		cpu: o.cpu, rows: len(o.space.Pairs(label, room)),
		forward: f.forward[:groups], backward: f.backward[:groups],
	}
	for _, c := range f.centres {
		if c.cost > room {
			break
		}
		if v := o.relativeMatrix(c.parity, room-c.cost); v.Rows() > 0 {
			b.middle = append(b.middle, step{c.first, v, c.index[:v.Rows()]})
		}
	}
	b.byGroup, b.byCentre = end(b.forward), end(b.middle)
	b.hops = o.hopsWithin(label, exchange, b.rows)
	if b.rows <= maxMultipliedRows && work(b.rows, b.rows) < b.Work() {
		if need := 2 * PanelRows(f.states) * denseWidth; len(o.scratch) < need {
			o.scratch = make([]float64, need)
		}
		b.multiplyOut(o.space.counter[:b.rows], o.scratch)
	}
	o.blocks[key] = b
	return b
}

func (o *Operator) relativeMatrix(parity, cut int) simd.Matrix {
	key := [2]int{parity, cut}
	if m, found := o.relative[key]; found {
		return m
	}
	weights := o.space.basis.Cut
	states := interaction.States(parity, weights.WeightX, weights.WeightY, cut)
	n := len(states)
	switch {
	case n == 0:
		o.relative[key] = simd.Matrix{}
	case cut < o.space.reach && !o.terms.Relative.DependsOnCut():
		o.relative[key] = o.relativeMatrix(parity, o.space.reach).Leading(n, n)
	default:
		data, stride := o.terms.Relative.Matrix(parity, cut)
		o.relative[key] = simd.Pack(n, n, func(i, j int) float64 {
			if o.terms.Phased && (states[i].Y-states[j].Y)%4 != 0 {
				return -data[i*stride+j]
			}
			return data[i*stride+j]
		})
	}
	return o.relative[key]
}
