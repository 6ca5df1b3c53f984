package pair

import (
	"sync"

	"github.com/anisodot/anisodot/internal/system/simd"
)

// maxMultipliedRows bounds the matrices that may be multiplied out. Larger ones are
// cheaper in factors, and the bound keeps the memory of the products small.
const maxMultipliedRows = 160

// Matrix is the pair matrix for one class of spectators. It is safe for concurrent use.
type Matrix struct {
	rows                      int
	byGroup, byCentre         int // the rows of the separated states in their two orders
	forward, middle, backward []simd.Step
	whole                     []simd.Step // the product of the three, where that is cheaper
	oneBody                   []simd.Step

	parts    []part // in place of all those, for flavoured pairs
	partRows int    // of their scratch

	narrowed sync.Once
}

// PanelRows is the height that a panel of the given rows needs, since kernels write whole tiles.
func PanelRows(rows int) int { return rows + simd.TileRows }

// ScratchRows is the height that Apply needs in its scratch panel.
func (b *Matrix) ScratchRows() int { return PanelRows(b.byGroup) + PanelRows(b.byCentre) + b.partRows }

// Apply sets dst to the matrix times src. The panels are width columns wide.
func (b *Matrix) Apply(cpu simd.CPU, dst, src, scratch []float64, width int) {
	if b.parts != nil {
		for i := range b.parts {
			b.parts[i].apply(cpu, dst, src, scratch, width)
		}
		return
	}
	if b.whole != nil {
		cpu.MulSteps(dst, b.whole, src, width, false)
		return
	}
	byGroup, byCentre := scratch, scratch[PanelRows(b.byGroup)*width:]
	// The steps ascend, so each overwrites what the tiles of the one before spilled.
	cpu.MulSteps(byGroup, b.forward, src, width, false)
	cpu.MulSteps(byCentre, b.middle, byGroup, width, false)
	cpu.MulSteps(dst, b.backward, byCentre, width, false)
	cpu.MulSteps(dst, b.oneBody, src, width, true)
}

// Narrow prepares the matrix for a Single CPU.
func (b *Matrix) Narrow() {
	if b != nil {
		b.narrowed.Do(b.narrow)
	}
}

func (b *Matrix) narrow() {
	for _, p := range b.parts {
		for _, m := range [...]*Matrix{p.same, p.exchange[Singlet], p.exchange[Triplet]} {
			m.Narrow()
		}
	}
	for _, steps := range b.stages() {
		for _, s := range steps {
			s.Matrix().Narrow()
		}
	}
}

// stages lists the steps that Apply takes.
func (b *Matrix) stages() [][]simd.Step {
	if b.whole != nil {
		return [][]simd.Step{b.whole}
	}
	return [][]simd.Step{b.forward, b.middle, b.backward, b.oneBody}
}

// end is the row after the last that the steps write.
func end(steps []simd.Step) int {
	if len(steps) == 0 {
		return 0
	}
	last := steps[len(steps)-1]
	return last.First + last.Matrix().Rows()
}

// Work estimates the time that Apply takes for one column, in multiplications.
func (b *Matrix) Work() int {
	total := 0
	for i := range b.parts {
		total += b.parts[i].work()
	}
	for _, steps := range b.stages() {
		for _, s := range steps {
			total += work(s.Matrix().Rows(), s.Matrix().Cols())
		}
	}
	return total
}

// Multiplications counts those of Apply for one column of plain pairs, without any padding.
func (b *Matrix) Multiplications() (total int) {
	for _, steps := range b.stages() {
		for _, s := range steps {
			total += s.Matrix().Rows() * s.Matrix().Cols()
		}
	}
	return total
}

// work counts whole tiles, each of which costs some columns more to start and store.
func work(rows, cols int) int {
	const overhead = 4
	return (rows + simd.TileRows - 1) / simd.TileRows * simd.TileRows * (cols + overhead)
}

// denseWidth is the number of columns that Dense works out at a time.
const denseWidth = 3 * simd.Lanes

// Dense returns the matrix as a matrix, row by row.
func (b *Matrix) Dense() []float64 {
	return b.dense(simd.Best(), make([]float64, b.ScratchRows()*denseWidth))
}

func (b *Matrix) dense(cpu simd.CPU, scratch []float64) []float64 {
	const width = denseWidth
	dense := make([]float64, b.rows*b.rows)
	unit, image := make([]float64, PanelRows(b.rows)*width), make([]float64, PanelRows(b.rows)*width)
	for first := 0; first < b.rows; first += width {
		columns := min(width, b.rows-first)
		clear(unit)
		for j := range columns {
			unit[(first+j)*width+j] = 1
		}
		b.Apply(cpu, image, unit, scratch, width)
		for i := range b.rows {
			copy(dense[i*b.rows+first:][:columns], image[i*width:])
		}
	}
	return dense
}

func (b *Matrix) multiplyOut(cpu simd.CPU, consecutive []int32, scratch []float64) {
	b.whole = []simd.Step{simd.NewStep(0, simd.PackDense(b.rows, b.rows, b.dense(cpu, scratch), b.rows), consecutive)}
	b.byGroup, b.byCentre = 0, 0
}
