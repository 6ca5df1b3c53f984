package simd

import "math"

// quad is the padding of coupling matrices: the width of an AVX2 register.
const quad = 4

// Link joins one slot of the panels to the amplitudes x[Offset:Offset+f]
// through the matrix numbered Coupling, which has f columns.
type Link struct{ Offset, Coupling uint32 }

// Panel is a row-major block of numbers, Width to a row.
type Panel struct {
	Data  []float64
	Width int
}

// Couplings is a set of small matrices with singlets+triplets rows each.
type Couplings struct {
	singlets, triplets int
	largest            int // the most columns of any matrix
	entries            []coupling
	// Each matrix is stored twice, so that both directions run along their output.
	byColumn []float64 // a column is its singlet part, then its triplet part, each padded to quads
	byRow    []float64 // a row is padded to quads

	single *singleCouplings // once they are Narrowed
}

// coupling locates one matrix. The assembly relies on this layout.
type coupling struct {
	size            uint32 // f, the number of columns
	byColumn, byRow uint32 // where the matrix starts
	_               uint32
}

// NewCouplings packs row-major matrices of singlets+triplets rows. An empty
// matrix stands for a blocked link, which gathers zeros and scatters nothing.
func NewCouplings(singlets, triplets int, matrices [][]float64) *Couplings {
	c := &Couplings{singlets: singlets, triplets: triplets, entries: make([]coupling, len(matrices))}
	height := singlets + triplets
	var columnsEnd, rowsEnd int
	for n, matrix := range matrices {
		size := len(matrix) / max(height, 1)
		if size*height != len(matrix) {
			panic("simd: coupling matrix has a partial column")
		}
		c.entries[n] = coupling{size: uint32(size), byColumn: uint32(columnsEnd), byRow: uint32(rowsEnd)}
		c.largest = max(c.largest, size)
		columnsEnd += size * c.columnStride()
		rowsEnd += height * roundUp(size, quad)
	}
	if uint64(max(columnsEnd, rowsEnd)) > math.MaxUint32 {
		panic("simd: coupling matrices exceed 32 GiB")
	}
	c.byColumn, c.byRow = Aligned(columnsEnd), Aligned(rowsEnd)
	for n, matrix := range matrices {
		c.store(c.entries[n], matrix)
	}
	return c
}

func (c *Couplings) columnStride() int { return roundUp(c.singlets, quad) + roundUp(c.triplets, quad) }

func (c *Couplings) store(entry coupling, matrix []float64) {
	size, stride := int(entry.size), c.columnStride()
	for i := range c.singlets + c.triplets {
		row := matrix[i*size:][:size]
		copy(c.byRow[int(entry.byRow)+i*roundUp(size, quad):], row)
		slot := i
		if i >= c.singlets {
			slot += roundUp(c.singlets, quad) - c.singlets
		}
		for j, value := range row {
			c.byColumn[int(entry.byColumn)+j*stride+slot] = value
		}
	}
}

// Gather fills the panels from x. The links form a row-major table with count
// columns. Link (r, s) gives v = matrix · x[Offset:Offset+f], and
//
//	singlet.Data[r*singlet.Width + s*singlets + a] = v[a]
//	triplet.Data[r*triplet.Width + s*triplets + b] = v[singlets+b].
//
// Nothing else in the panels changes.
func (k CPU) Gather(singlet, triplet Panel, c *Couplings, links []Link, count int, x []float64) {
	if c.checkPanels(singlet, triplet, len(links), count) {
		k.gather(singlet, triplet, c, links, count, x[:len(x):len(x)])
	}
}

// Scatter adds the transpose of Gather to y. Links may share an offset. Only
// y[Offset:Offset+f] of each link is read or written.
func (k CPU) Scatter(y []float64, c *Couplings, links []Link, count int, singlet, triplet Panel) {
	if c.checkPanels(singlet, triplet, len(links), count) {
		k.scatter(y[:len(y):len(y)], c, links, count, singlet, triplet)
	}
}

// checkPanels panics unless the table of links fits both panels, and reports
// whether there is anything to do.
func (c *Couplings) checkPanels(singlet, triplet Panel, links, count int) bool {
	if links == 0 || c.singlets+c.triplets == 0 {
		return false
	}
	if count <= 0 || links%count != 0 {
		panic("simd: links do not form whole rows")
	}
	rows := links / count
	if !singlet.holds(rows, count*c.singlets) || !triplet.holds(rows, count*c.triplets) {
		panic("simd: panel is too small for the links")
	}
	return true
}

func (p Panel) holds(rows, cols int) bool {
	return cols == 0 || cols <= p.Width && (rows-1)*p.Width+cols <= len(p.Data)
}

// row returns the first cols numbers of row r. An unused panel may be empty.
func (p Panel) row(r, cols int) []float64 {
	if cols == 0 {
		return nil
	}
	return p.Data[r*p.Width:][:cols]
}
