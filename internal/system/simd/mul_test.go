package simd

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestPackingKeepsElements(t *testing.T) {
	const rows, cols, stride = 19, 7, 9
	data := integers(seeded(), rows*stride)
	at := func(i, j int) float64 { return data[i*stride+j] }
	dense := PackDense(rows, cols, data, stride)
	for _, c := range []struct {
		m          Matrix
		rows, cols int
	}{{dense, rows, cols}, {Pack(rows, cols, at), rows, cols}, {dense.Leading(17, 5).Leading(10, 3), 10, 3}} {
		if c.m.Rows() != c.rows || c.m.Cols() != c.cols {
			t.Fatalf("matrix is %d×%d, want %d×%d", c.m.Rows(), c.m.Cols(), c.rows, c.cols)
		}
		for n := range c.rows * c.cols {
			if i, j := n/c.cols, n%c.cols; c.m.At(i, j) != at(i, j) {
				t.Errorf("element %d,%d is %v, want %v", i, j, c.m.At(i, j), at(i, j))
			}
		}
	}
}

func TestProductMatchesNaiveLoop(t *testing.T) {
	eachCPU(t, func(t *testing.T, k CPU, random *rand.Rand) {
		for rows := range 19 {
			for width := 0; width <= 64; width += Lanes {
				for _, cols := range []int{0, 1, 2 + random.IntN(12)} {
					checkProduct(t, k, random, rows, cols, width, random.IntN(2)*random.IntN(11))
				}
			}
		}
		checkProduct(t, k, random, 101, 150, 96, 0)
	})
}

// checkProduct multiplies by the leading block of a matrix that is larger by margin.
func checkProduct(t *testing.T, k CPU, random *rand.Rand, rows, cols, width, margin int) {
	t.Helper()
	what := fmt.Sprintf("%d×%d×%d with margin %d", rows, cols, width, margin)
	stride, sourceRows := cols+margin, cols+3
	data := integers(random, (rows+margin)*stride)
	m := PackDense(rows+margin, stride, data, stride).Leading(rows, cols)
	src := guarded(t, random, sourceRows*width)
	index := make([]int32, cols)
	for n := range index {
		index[n] = random.Int32N(int32(sourceRows))
	}
	product := make([]float64, rows*width)
	for n := range product {
		for c, row := range index {
			product[n] += data[n/width*stride+c] * src[int(row)*width+n%width]
		}
	}

	dst := guarded(t, random, roundUp(rows, TileRows)*width)
	sum := slices.Clone(dst)
	for n, value := range product {
		sum[n] += value
	}
	if margin > 0 {
		sum = sum[:len(product)]
	}
	k.MulSteps(dst, []Step{NewStep(0, m, index)}, src, width, true)
	mustEqual(t, "added "+what, dst, sum)

	for n := range product {
		dst[n] = math.NaN()
	}
	k.Mul(dst, m, index, src, width)
	mustEqual(t, "Mul "+what, dst, product)
	if slices.ContainsFunc(dst, math.IsNaN) {
		t.Fatalf("Mul %s left NaN in the padding", what)
	}
}

func TestProductRefusesMismatchedShapes(t *testing.T) {
	eachCPU(t, func(t *testing.T, k CPU, random *rand.Rand) {
		m := PackDense(3, 2, integers(random, 6), 2)
		dst, src := make([]float64, 64), make([]float64, 16)
		mustPanic(t, map[string]func(){
			"a ragged width":          func() { k.Mul(dst, m, []int32{0, 1}, src, 4) },
			"a short index":           func() { k.Mul(dst, m, []int32{0}, src, 8) },
			"a row past the source":   func() { k.Mul(dst, m, []int32{0, 2}, src, 8) },
			"a negative row":          func() { k.MulSteps(dst, []Step{NewStep(0, m, []int32{-1, 0})}, src, 8, true) },
			"no room for whole tiles": func() { k.Mul(dst[:24], m, []int32{0, 1}, src, 8) },
			"a view that grows":       func() { m.Leading(4, 2) },
			"an element of padding":   func() { m.At(3, 0) },
		})
	})
}
