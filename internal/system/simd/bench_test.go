package simd

import (
	"fmt"
	"slices"
	"testing"
)

// measure reports the rate of each instruction set on a call of so many operations.
func measure(b *testing.B, name string, flops int, call func(CPU)) {
	b.Helper()
	for _, k := range Available() {
		b.Run(k.Name()+"/"+name, func(b *testing.B) {
			for b.Loop() {
				call(k)
			}
			b.ReportMetric(float64(flops)*float64(b.N)/float64(b.Elapsed().Nanoseconds()), "GFLOP/s")
		})
	}
}

// BenchmarkMul names its shapes rows x cols x width. bench/compare.py reads
// them and times OpenBLAS on the same ones.
func BenchmarkMul(b *testing.B) {
	for _, shape := range [][3]int{
		{6, 6, 24}, {15, 15, 48}, {40, 40, 24}, {40, 40, 48}, {100, 100, 8}, {100, 100, 48},
		{150, 150, 96}, {200, 200, 48}, {400, 400, 24}, {400, 400, 48},
	} {
		rows, cols, width := shape[0], shape[1], shape[2]
		random := seeded()
		m := PackDense(rows, cols, integers(random, rows*cols), cols)
		src, dst := integers(random, cols*width), Aligned(roundUp(rows, TileRows)*width)
		index := make([]int32, cols)
		for n := range index {
			index[n] = int32(n)
		}
		measure(b, fmt.Sprintf("%dx%dx%d", rows, cols, width), 2*rows*cols*width,
			func(k CPU) { k.Mul(dst, m, index, src, width) })
	}
}

func BenchmarkSubspace(b *testing.B) {
	const count = 12
	for _, length := range []int{2048, 1 << 20} {
		random := seeded()
		vectors := make([][]float64, count)
		for j := range vectors {
			vectors[j] = integers(random, length)
		}
		x, scalars, out := integers(random, length), integers(random, count), make([]float64, count)
		measure(b, fmt.Sprintf("Dots/%d", length), 2*count*length,
			func(k CPU) { k.Dots(out, vectors, x, 0, length) })
		measure(b, fmt.Sprintf("AddCombination/%d", length), 2*count*length,
			func(k CPU) { k.AddCombination(x, vectors, scalars, 0, length) })
	}
}

// BenchmarkLinks walks batches of links through a vector that fits the cache
// and through one that does not. A row of links stays within 16 KiB, and one
// link in eight has a smaller matrix.
func BenchmarkLinks(b *testing.B) {
	const rows, count, batches, window, sizes = 256, 16, 128, 2048, 8
	for _, shape := range [][2]int{{1, 1}, {1, 2}, {2, 3}, {3, 6}, {5, 9}, {14, 28}} {
		for _, length := range []int{1 << 14, 1 << 23} {
			random, height := seeded(), shape[0]+shape[1]
			matrices := [][]float64{integers(random, height*shape[0])}
			for len(matrices) < sizes {
				matrices = append(matrices, integers(random, height*height))
			}
			c, x := NewCouplings(shape[0], shape[1], matrices), integers(random, length)
			links, flops := make([]Link, 0, batches*rows*count), 0
			for range batches * rows {
				start := random.IntN(length - window - height)
				for range count {
					matrix := random.IntN(sizes)
					links = append(links, Link{uint32(start + random.IntN(window)), uint32(matrix)})
					flops += 2 * len(matrices[matrix])
				}
			}
			singlet := Panel{integers(random, rows*count*shape[0]), count * shape[0]}
			triplet := Panel{integers(random, rows*count*shape[1]), count * shape[1]}
			name := fmt.Sprintf("%d+%d/%d", shape[0], shape[1], length)
			measure(b, "Gather/"+name, flops, func(k CPU) {
				for batch := range slices.Chunk(links, rows*count) {
					k.Gather(singlet, triplet, c, batch, count, x)
				}
			})
			measure(b, "Scatter/"+name, flops, func(k CPU) {
				for batch := range slices.Chunk(links, rows*count) {
					k.Scatter(x, c, batch, count, singlet, triplet)
				}
			})
		}
	}
}
