//go:build !amd64 && !arm64

package simd

func supported(instructionSet) bool { return false }

func (CPU) mul(dst []float64, m *Matrix, index []int32, src []float64, width int, add bool) {
	mulPortable(dst, m, index, src, width, add)
}

func (CPU) dots(out []float64, group [][]float64, x []float64, lo int) {
	dotsPortable(out, group, x, lo)
}

func (CPU) combine(dst []float64, group [][]float64, coefficients []float64, lo int) {
	combinePortable(dst, group, coefficients, lo)
}
