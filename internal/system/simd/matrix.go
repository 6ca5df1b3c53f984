package simd

import "sync"

// Matrix is a dense matrix packed for Mul: tiles of TileRows rows, each stored
// column after column, with zeros below the last row.
type Matrix struct {
	data       []float64
	rows, cols int
	tileStride int // distance between tiles; a view keeps that of its parent
	single     *narrowed
}

// narrowed is a matrix's data again, in single precision.
type narrowed struct {
	once sync.Once
	data []float32
}

func newMatrix(rows, cols int) Matrix {
	return Matrix{Aligned(roundUp(rows, TileRows) * cols), rows, cols, TileRows * cols, new(narrowed)}
}

// Pack builds the matrix whose elements are at(i, j).
func Pack(rows, cols int, at func(i, j int) float64) Matrix {
	m := newMatrix(rows, cols)
	for i := range rows {
		for j := range cols {
			m.data[m.position(i, j)] = at(i, j)
		}
	}
	return m
}

// PackDense builds the matrix whose elements are data[i*stride+j].
func PackDense(rows, cols int, data []float64, stride int) Matrix {
	m := newMatrix(rows, cols)
	if cols == 0 {
		return m
	}
	for i := range rows {
		packed := m.data[m.position(i, 0):]
		for j, value := range data[i*stride:][:cols] {
			packed[j*TileRows] = value
		}
	}
	return m
}

// Leading returns the top-left block of m, which shares its storage.
func (m Matrix) Leading(rows, cols int) Matrix {
	if uint(rows) > uint(m.rows) || uint(cols) > uint(m.cols) {
		panic("simd: leading block is larger than the matrix")
	}
	m.rows, m.cols = rows, cols
	return m
}

// Rows returns the number of rows, without padding.
func (m Matrix) Rows() int { return m.rows }

// Cols returns the number of columns.
func (m Matrix) Cols() int { return m.cols }

// At returns the element in row i and column j.
func (m Matrix) At(i, j int) float64 {
	if uint(i) >= uint(m.rows) || uint(j) >= uint(m.cols) {
		panic("simd: matrix index out of range")
	}
	return m.data[m.position(i, j)]
}

func (m Matrix) position(i, j int) int {
	return i/TileRows*m.tileStride + j*TileRows + i%TileRows
}
