package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const (
	vectorsPerPass = 4 // simd.vectorsPerPass
	unroll         = 2 // registers of each vector per iteration
	sliceBytes     = 24
)

// dots adds the products of up to four vectors with x to out. The length is a
// positive multiple of 16.
func (t target) dots() {
	t.function("dots", "func(out *float64, vectors *[]float64, count int, x *float64, lo, length int)")
	eachCount(func(vectors []reg.Register) {
		const firstSum = unroll
		x, out := load("x"), load("out")
		for n := range len(vectors) * unroll {
			zero(firstSum + n)
		}
		t.along(len(vectors), func(i reg.Register, u, offset int) {
			build.VMOVUPD(indexed(x, i).Offset(offset), t.full(u))
			for j, v := range vectors {
				build.VFMADD231PD(indexed(v, i).Offset(offset), t.full(u), t.full(firstSum+j*unroll+u))
			}
		})
		for j := range vectors {
			sum := firstSum + j*unroll
			build.VADDPD(t.full(sum+1), t.full(sum), t.full(sum))
			for lanes := t.lanes / 2; lanes >= 1; lanes /= 2 {
				upperHalf(sum, 0, lanes)
				build.VADDPD(vector(0, lanes), vector(sum, lanes), vector(sum, lanes))
			}
			addTo(element(out, j), sum, 1)
		}
	})
}

// combine adds a combination of up to four vectors to dst. The length is a
// positive multiple of 16.
func (t target) combine() {
	t.function("combine", "func(dst *float64, vectors *[]float64, count int, coefficients *float64, lo, length int)")
	eachCount(func(vectors []reg.Register) {
		const firstFactor = unroll
		dst, coefficients := load("dst"), load("coefficients")
		for j := range vectors {
			build.VBROADCASTSD(element(coefficients, j), t.full(firstFactor+j))
		}
		t.along(len(vectors), func(i reg.Register, u, offset int) {
			build.VMOVUPD(indexed(dst, i).Offset(offset), t.full(u))
			for j, v := range vectors {
				build.VFMADD231PD(indexed(v, i).Offset(offset), t.full(firstFactor+j), t.full(u))
			}
			build.VMOVUPD(t.full(u), indexed(dst, i).Offset(offset))
		})
	})
}

// eachCount emits body once for each number of vectors, with pointers to their
// element lo.
func eachCount(body func(vectors []reg.Register)) {
	headers, count, lo := load("vectors"), load("count"), load("lo")
	for n := vectorsPerPass; n >= 1; n-- {
		place(label("count%d", n))
		if n > 1 {
			build.CMPQ(count, constant(n))
			build.JNE(label("count%d", n-1))
		}
		vectors := make([]reg.Register, n)
		for j := range vectors {
			vectors[j] = copyOf(operand.Mem{Base: headers, Disp: j * sliceBytes})
			build.LEAQ(indexed(vectors[j], lo), vectors[j])
		}
		body(vectors)
		leave()
	}
}

// along emits the unrolled loop over the length; offset is in bytes from element i.
func (t target) along(count int, step func(i reg.Register, u, offset int)) {
	i, length := build.GP64(), load("length")
	build.XORQ(i, i)
	place(label("along%d", count))
	for u := range unroll {
		step(i, u, u*t.lanes*floatBytes)
	}
	build.ADDQ(constant(unroll*t.lanes), i)
	build.CMPQ(i, length)
	build.JL(label("along%d", count))
}
