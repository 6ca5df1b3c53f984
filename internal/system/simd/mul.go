package simd

// Mul multiplies m by the rows of src that index selects:
//
//	dst[i*width+j] = Σ_k m[i,k] · src[index[k]*width+j],  j < width.
//
// The width is a multiple of Lanes and len(index) is m.Cols(). dst must have
// room for whole tiles: the rows between m.Rows() and the next multiple of
// TileRows may be overwritten with finite values.
func (k CPU) Mul(dst []float64, m Matrix, index []int32, src []float64, width int) {
	k.MulSteps(dst, []Step{NewStep(0, m, index)}, src, width, false)
}

// Step is a Mul into the rows from First on. Its index is checked once, which takes as long as a small product.
type Step struct {
	First  int
	matrix Matrix
	index  []int32
	reach  uint64 // rows of the source
}

// NewStep keeps the index, which must not change.
func NewStep(first int, m Matrix, index []int32) Step {
	if len(index) != m.cols {
		panic("simd: the index does not match the matrix")
	}
	s := Step{First: first, matrix: m, index: index}
	for _, row := range index {
		s.reach = max(s.reach, uint64(uint32(row))+1)
	}
	return s
}

// Matrix is that of the step.
func (s *Step) Matrix() Matrix { return s.matrix }

// Index must not be changed.
func (s *Step) Index() []int32 { return s.index }

// MulSteps takes some steps in turn, or adds their products to dst. Unless a matrix
// is a Leading view, adding leaves the rows of dst beyond its own as they are.
func (k CPU) MulSteps(dst []float64, steps []Step, src []float64, width int, add bool) {
	if width < 0 || width%Lanes != 0 {
		panic("simd: the width is no multiple of the lanes")
	}
	for i := range steps {
		s := &steps[i]
		m, rows := &s.matrix, dst[s.First*width:]
		switch {
		case len(rows) < roundUp(m.rows, TileRows)*width || s.reach*uint64(width) > uint64(len(src)):
			panic("simd: a step reaches beyond a panel")
		case m.rows == 0 || width == 0:
		case m.cols > 0:
			k.mul(rows, m, s.index, src, width, add)
		case !add:
			clear(rows[:m.rows*width])
		}
	}
}

// mulPortable works on blocks of 2×4, whose sums fit in scalar registers.
func mulPortable(dst []float64, m *Matrix, index []int32, src []float64, width int, add bool) {
	if !add {
		clear(dst[:roundUp(m.rows, 2)*width])
	}
	for i := 0; i < m.rows; i += 2 {
		tile := m.data[m.position(i, 0):]
		for j := 0; j < width; j += 4 {
			addBlock((*[4]float64)(dst[i*width+j:]), (*[4]float64)(dst[(i+1)*width+j:]), tile, index, src[j:], width)
		}
	}
}

func addBlock(upper, lower *[4]float64, tile []float64, index []int32, src []float64, width int) {
	var u0, u1, u2, u3, l0, l1, l2, l3 float64
	for k, row := range index {
		at := int(row) * width
		b := src[at : at+4 : at+4]
		low, up := tile[k*TileRows+1], tile[k*TileRows]
		u0 += up * b[0]
		l0 += low * b[0]
		u1 += up * b[1]
		l1 += low * b[1]
		u2 += up * b[2]
		l2 += low * b[2]
		u3 += up * b[3]
		l3 += low * b[3]
	}
	*upper = [4]float64{upper[0] + u0, upper[1] + u1, upper[2] + u2, upper[3] + u3}
	*lower = [4]float64{lower[0] + l0, lower[1] + l1, lower[2] + l2, lower[3] + l3}
}
