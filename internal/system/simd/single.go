package simd

import (
	"unsafe"

	"gonum.org/v1/gonum/floats"
)

// Single returns a CPU whose Mul, MulSteps and Mix work in single precision, if there are such loops; a Route
// then gathers and scatters. They see each float64 of a panel or a vector as two float32s. Widths still
// count float64s, and a Link's offset float32s. Matrices and couplings must have been Narrowed.
func (k CPU) Single() (single CPU, exists bool) {
	k.single = k.set == avx2 || k.set == avx512
	return k, k.single
}

// Width is that of a panel with so many columns.
func (k CPU) Width(columns int) int {
	if k.single {
		columns = (columns + 1) / 2
	}
	return roundUp(columns, Lanes)
}

// Singles shows memory as a Single CPU sees it.
func Singles(memory []float64) []float32 {
	return unsafe.Slice((*float32)(unsafe.Pointer(unsafe.SliceData(memory))), 2*len(memory))
}

func alignedSingles(n int) []float32 { return Singles(Aligned(n/2 + 1)) }

// Narrow prepares the matrix, its views and its parent for a Single CPU.
func (m Matrix) Narrow() {
	if m.single != nil {
		m.single.once.Do(func() {
			m.single.data = alignedSingles(len(m.data))
			CPU{}.Narrow(m.single.data, m.data)
		})
	}
}

// Mix sets dst = a x + b y, over a length that Lanes divides. dst may be x or y.
func (k CPU) Mix(dst []float64, a float64, x []float64, b float64, y []float64) {
	if len(dst)%Lanes != 0 || len(x) != len(dst) || len(y) != len(dst) {
		panic("simd: shapes of the mixture do not match")
	}
	switch {
	case len(dst) == 0:
	case k.single:
		mixSingleAVX2(&dst[0], &x[0], &y[0], float32(a), float32(b), len(dst))
	case a == 1:
		floats.AddScaledTo(dst, x, b, y)
	default:
		for i := range dst {
			dst[i] = a*x[i] + b*y[i]
		}
	}
}
