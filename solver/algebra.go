package solver

import (
	"math"
	"slices"

	"github.com/anisodot/anisodot/internal/system/simd"
	"github.com/anisodot/anisodot/internal/system/threads"
)

// chunk is the length of the pieces in which long vectors are worked on, so that
// several operations on a piece read it from memory once.
const chunk = 1024

// algebra is threaded arithmetic on vectors of length n. Slices that it returns
// are valid until its next call.
type algebra struct {
	cpu     simd.CPU
	team    *threads.Team
	n       int
	sums    [][]float64 // of each worker
	buffers [][]float64
	list    [][]float64
	removed []float64 // what orthonormalize took away, along each vector
	factors []float64
}

func newAlgebra(cpu simd.CPU, workers *threads.Team, n int) algebra {
	size := workers.Size()
	return algebra{cpu: cpu, team: workers, n: n, sums: make([][]float64, size), buffers: make([][]float64, size)}
}

func zeros(reuse []float64, n int) []float64 {
	reuse = slices.Grow(reuse[:0], n)[:n]
	clear(reuse)
	return reuse
}

// pass calls piece on every chunk, and returns the totals of the count sums that it adds to.
func (a *algebra) pass(count int, piece func(worker, lo, hi int, sums []float64)) []float64 {
	a.team.Run(func(worker int) {
		sums := zeros(a.sums[worker], count+simd.Lanes)[:count] // the spare cache line keeps workers apart
		first, end := a.team.Share(worker, a.n)
		for lo := first; lo < end; lo += chunk {
			piece(worker, lo, min(lo+chunk, end), sums)
		}
		a.sums[worker] = sums
	})
	for _, sums := range a.sums[1:] {
		for i, sum := range sums {
			a.sums[0][i] += sum
		}
	}
	return a.sums[0]
}

// overlaps returns the dot product of x with each vector.
func (a *algebra) overlaps(vectors [][]float64, x []float64) []float64 {
	return a.pass(len(vectors), func(_, lo, hi int, sums []float64) { a.cpu.Dots(sums, vectors, x, lo, hi) })
}

// combine sets dst = Σ coefficients[j] vectors[j].
func (a *algebra) combine(dst []float64, vectors [][]float64, coefficients []float64) {
	a.pass(0, func(_, lo, hi int, _ []float64) {
		clear(dst[lo:hi])
		a.cpu.AddCombination(dst[lo:hi], vectors, coefficients, lo, hi)
	})
}

// with returns the vectors followed by x.
func (a *algebra) with(vectors [][]float64, x []float64) [][]float64 {
	a.list = append(append(a.list[:0], vectors...), x)
	return a.list
}

// subtract sets x = scale · (x − Σ coefficients[j] vectors[j]), and returns the
// new overlaps of x with the vectors and, last, with itself.
func (a *algebra) subtract(x []float64, vectors [][]float64, coefficients []float64, scale float64) []float64 {
	a.factors = a.factors[:0]
	for _, c := range coefficients {
		a.factors = append(a.factors, -c)
	}
	all := a.with(vectors, x)
	return a.pass(len(all), func(_, lo, hi int, sums []float64) {
		piece := x[lo:hi]
		a.cpu.AddCombination(piece, vectors, a.factors, lo, hi)
		if scale != 1 {
			for i := range piece {
				piece[i] *= scale
			}
		}
		a.cpu.Dots(sums, all, x, lo, hi)
	})
}

// orthonormalize makes x a unit vector orthogonal to the orthonormal vectors, and
// returns the length of its part outside their span: 0 if that is lost in rounding.
func (a *algebra) orthonormalize(x []float64, vectors [][]float64) float64 {
	return a.finishOrthonormal(x, vectors, a.overlaps(a.with(vectors, x), x))
}

// finishOrthonormal is orthonormalize given the overlaps of x with the vectors and
// itself. It repeats Gram–Schmidt until the measured overlaps vanish.
func (a *algebra) finishOrthonormal(x []float64, vectors [][]float64, overlaps []float64) float64 {
	const defect, lost, passes = 1e-13, 1e-28, 6
	k := len(vectors)
	a.removed = zeros(a.removed, k)
	length, original := 1.0, overlaps[k]
	for range passes {
		square, inside := overlaps[k], 0.0
		for _, c := range overlaps[:k] {
			inside += c * c
		}
		if inside <= defect*defect && math.Abs(square-1) <= defect {
			return length
		}
		if !(square*length*length > lost*original) {
			return 0
		}
		for j, c := range overlaps[:k] {
			a.removed[j] += c * length
		}
		scale := 1.0
		if outside := square - inside; outside > 1e-8*square {
			scale = 1 / math.Sqrt(outside)
		}
		length /= scale
		overlaps = a.subtract(x, vectors, overlaps[:k], scale)
	}
	return 0
}

// rotate sets vectors[i] = Σ_j coefficients[i][j] vectors[j] for each row of coefficients.
func (a *algebra) rotate(vectors, coefficients [][]float64) {
	a.pass(0, func(worker, lo, hi int, _ []float64) {
		size := hi - lo
		a.buffers[worker] = zeros(a.buffers[worker], len(coefficients)*size)
		buffer := a.buffers[worker]
		for i, row := range coefficients {
			a.cpu.AddCombination(buffer[i*size:][:size], vectors, row, lo, hi)
		}
		for i := range coefficients {
			copy(vectors[i][lo:hi], buffer[i*size:])
		}
	})
}
