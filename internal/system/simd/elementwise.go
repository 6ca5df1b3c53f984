package simd

import "math"

// negligible is the size below which Narrow drops a number. Its products could be subnormal, which is slow.
const negligible = 1e-15

// whole is the part of a length that the elementwise assembly takes. Memory bounds it, so AVX2 serves both targets.
func (k CPU) whole(length int) int {
	if k.set != avx2 && k.set != avx512 {
		return 0
	}
	return length - length%quad
}

// Divide sets dst = x/(y + offset). dst may be x.
func (k CPU) Divide(dst, x, y []float64, offset float64) {
	x, y = x[:len(dst):len(x)], y[:len(dst):len(y)]
	whole := k.whole(len(dst))
	if whole > 0 {
		divideAVX2(&dst[0], &x[0], &y[0], offset, whole)
	}
	for i := whole; i < len(dst); i++ {
		dst[i] = x[i] / (y[i] + offset)
	}
}

// Multiply sets dst = x y.
func (k CPU) Multiply(dst, x, y []float64) {
	x, y = x[:len(dst):len(x)], y[:len(dst):len(y)]
	whole := k.whole(len(dst))
	if whole > 0 {
		multiplyAVX2(&dst[0], &x[0], &y[0], whole)
	}
	for i := whole; i < len(dst); i++ {
		dst[i] = x[i] * y[i]
	}
}

// Narrow rounds src into dst.
func (k CPU) Narrow(dst []float32, src []float64) {
	dst = dst[:len(src):len(dst)]
	whole := k.whole(len(src))
	if whole > 0 {
		narrowAVX2(&dst[0], &src[0], negligible, whole)
	}
	for i := whole; i < len(src); i++ {
		if dst[i] = float32(src[i]); math.Abs(src[i]) < negligible {
			dst[i] = 0
		}
	}
}

// Drain adds src to dst, and clears src.
func (k CPU) Drain(dst []float64, src []float32) {
	src = src[:len(dst):len(src)]
	whole := k.whole(len(dst))
	if whole > 0 {
		drainAVX2(&dst[0], &src[0], whole)
	}
	for i := whole; i < len(dst); i++ {
		dst[i], src[i] = dst[i]+float64(src[i]), 0
	}
}
