package simd

// NEON with fused multiply-add is part of every arm64 processor.
func supported(set instructionSet) bool { return set == neon }

//go:noescape
func mulNEON(dst, matrix *float64, index *int32, src *float64, rows, cols, tileStride, width int, add bool)

//go:noescape
func dotNEON(v, x *float64, length int) float64

//go:noescape
func dots4NEON(out *float64, vectors *[]float64, x *float64, lo, length int)

//go:noescape
func addScaledNEON(dst, v *float64, factor float64, length int)

//go:noescape
func combine4NEON(dst *float64, vectors *[]float64, coefficients *float64, lo, length int)

func (k CPU) mul(dst []float64, m *Matrix, index []int32, src []float64, width int, add bool) {
	if k.set == neon {
		mulNEON(&dst[0], &m.data[0], &index[0], &src[0], m.rows, m.cols, m.tileStride, width, add)
	} else {
		mulPortable(dst, m, index, src, width, add)
	}
}

func (CPU) dots(out []float64, group [][]float64, x []float64, lo int) {
	if len(group) == vectorsPerPass {
		dots4NEON(&out[0], &group[0], &x[0], lo, len(x))
		return
	}
	for j, v := range group {
		out[j] += dotNEON(&v[lo], &x[0], len(x))
	}
}

func (CPU) combine(dst []float64, group [][]float64, coefficients []float64, lo int) {
	if len(group) == vectorsPerPass {
		combine4NEON(&dst[0], &group[0], &coefficients[0], lo, len(dst))
		return
	}
	for j, v := range group {
		addScaledNEON(&dst[0], &v[lo], coefficients[j], len(dst))
	}
}
