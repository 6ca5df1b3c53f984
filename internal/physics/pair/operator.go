package pair

import (
	"sync"

	"github.com/anisodot/anisodot/internal/physics/interaction"
	"github.com/anisodot/anisodot/internal/physics/onebody"
	"github.com/anisodot/anisodot/internal/system/simd"
)

// Terms is what acts on the pairs of one dot.
type Terms struct {
	Relative *interaction.Relative
	// Phased multiplies each orbital by i^ny.
	Phased bool
	// Turn, if set, makes the orbitals those of the normal modes. It reaches as far as the pairs.
	Turn onebody.Turn
	// OffDiagonal is the one-electron matrix off its diagonal. Each electron is in N − 1
	// pairs, so every pair carries (h1 + h2)/(N − 1).
	OffDiagonal [][]onebody.Element
}

// Operator hands out the matrices of one dot and keeps them. It is safe for concurrent use.
type Operator struct {
	space *Space
	terms Terms
	cpu   simd.CPU

	mutex     sync.Mutex
	relative  map[relativeKey]simd.Matrix
	oneBody   map[[2]int][]simd.Step // by label and exchange
	matrices  map[[3]int]*Matrix
	flavoured map[[3]int]*Matrix
	scratch   []float64
}

// NewOperator prepares terms whose Relative reaches the basis's PairReach.
func NewOperator(space *Space, terms Terms, cpu simd.CPU) *Operator {
	return &Operator{
		space: space, terms: terms, cpu: cpu,
		relative: map[relativeKey]simd.Matrix{}, oneBody: map[[2]int][]simd.Step{}, matrices: map[[3]int]*Matrix{}, flavoured: map[[3]int]*Matrix{},
	}
}

// Matrix returns the matrix between Space.Pairs(label, pairCut).
func (o *Operator) Matrix(label, pairCut int, exchange Exchange) *Matrix {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	if o.space.whole == o.space.basis {
		return o.plainMatrix(label, pairCut, exchange)
	}
	key := [3]int{label, pairCut, int(exchange)}
	if o.flavoured[key] == nil {
		o.flavoured[key] = o.flavouredMatrix(label, pairCut, exchange)
	}
	return o.flavoured[key]
}

func (o *Operator) plainMatrix(label, pairCut int, exchange Exchange) *Matrix {
	key := [3]int{label, pairCut, int(exchange)}
	if b, found := o.matrices[key]; found {
		return b
	}
	f := o.space.byLabel[label].factors[kind{exchange, o.terms.Turn != nil}]()
	groups := len(o.space.groupsWithin(label, pairCut))
	b := &Matrix{
		rows:    len(o.space.plain(label, pairCut)),
		forward: f.forward[:groups], backward: f.backward[:groups],
	}
	for _, c := range f.centres {
		if c.cost > pairCut {
			break
		}
		if v := o.relativeMatrix(c.class, pairCut-c.cost); v.Rows() > 0 {
			b.middle = append(b.middle, simd.NewStep(c.first, v, c.index[:v.Rows()]))
		}
	}
	b.byGroup, b.byCentre = end(b.forward), end(b.middle)
	b.oneBody = o.oneBodyWithin(label, exchange, b.rows)
	if b.rows <= maxMultipliedRows && work(b.rows, b.rows) < b.Work() {
		if need := 2 * PanelRows(f.states) * denseWidth; len(o.scratch) < need {
			o.scratch = make([]float64, need)
		}
		b.multiplyOut(o.cpu, o.space.counter[:b.rows], o.scratch)
	}
	o.matrices[key] = b
	return b
}
