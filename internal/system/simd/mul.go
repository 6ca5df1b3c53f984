package simd

// Mul multiplies m by the rows of src that index selects:
//
//	dst[i*width+j] = Σ_k m[i,k] · src[index[k]*width+j],  j < width.
//
// The width is a multiple of Lanes and len(index) is m.Cols(). dst must have
// room for whole tiles: the rows between m.Rows() and the next multiple of
// TileRows may be overwritten with finite values.
func (k CPU) Mul(dst []float64, m Matrix, index []int32, src []float64, width int) {
	k.product(dst, &m, index, src, width, false)
}

// MulAdd is Mul, added to dst. Unless m is a Leading view, the rows of dst
// beyond m.Rows() keep their values.
func (k CPU) MulAdd(dst []float64, m Matrix, index []int32, src []float64, width int) {
	k.product(dst, &m, index, src, width, true)
}

func (k CPU) product(dst []float64, m *Matrix, index []int32, src []float64, width int, add bool) {
	if width < 0 || width%Lanes != 0 || len(index) != m.cols || len(dst) < roundUp(m.rows, TileRows)*width {
		panic("simd: shapes of the product do not match")
	}
	if m.rows == 0 || width == 0 {
		return
	}
	if m.cols == 0 {
		if !add {
			clear(dst[:m.rows*width])
		}
		return
	}
	var highest uint32
	for _, row := range index {
		highest = max(highest, uint32(row))
	}
	if (uint64(highest)+1)*uint64(width) > uint64(len(src)) {
		panic("simd: index selects a row outside the source")
	}
	k.mul(dst, m, index, src, width, add)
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
