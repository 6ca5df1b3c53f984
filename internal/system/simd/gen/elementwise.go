package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// eachQuad emits the loop over a length that is a positive multiple of four.
func eachQuad(body func(i reg.Register)) {
	i := build.GP64()
	build.XORQ(i, i)
	place("along")
	body(i)
	build.ADDQ(constant(quad), i)
	build.CMPQ(i, argument("length"))
	build.JL(label("along"))
	leave()
}

// elementwise emits the loops of simd/elementwise.go, and that of Mix, whose length counts float64s.
func elementwise() {
	t := target{name: "AVX2"}
	single := func(base, i reg.Register) operand.Mem { return operand.Mem{Base: base, Index: i, Scale: singleBytes} }

	t.function("divide", "func(dst, x, y *float64, offset float64, length int)")
	dst, x, y := load("dst"), load("x"), load("y")
	build.VBROADCASTSD(argument("offset"), ymm(2))
	eachQuad(func(i reg.Register) {
		build.VADDPD(indexed(y, i), ymm(2), ymm(1))
		build.VMOVUPD(indexed(x, i), ymm(0))
		build.VDIVPD(ymm(1), ymm(0), ymm(0))
		build.VMOVUPD(ymm(0), indexed(dst, i))
	})

	t.function("multiply", "func(dst, x, y *float64, length int)")
	dst, x, y = load("dst"), load("x"), load("y")
	eachQuad(func(i reg.Register) {
		build.VMOVUPD(indexed(x, i), ymm(0))
		build.VMULPD(indexed(y, i), ymm(0), ymm(0))
		build.VMOVUPD(ymm(0), indexed(dst, i))
	})

	const notLess = 5 // the predicate that a NaN passes
	t.function("narrow", "func(dst *float32, x *float64, least float64, length int)")
	dst, x = load("dst"), load("x")
	build.VBROADCASTSD(argument("least"), ymm(2))
	build.VPCMPEQQ(ymm(3), ymm(3), ymm(3))
	build.VPSRLQ(constant(1), ymm(3), ymm(3))
	eachQuad(func(i reg.Register) {
		build.VMOVUPD(indexed(x, i), ymm(0))
		build.VANDPD(ymm(3), ymm(0), ymm(1))
		build.VCMPPD(constant(notLess), ymm(2), ymm(1), ymm(1))
		build.VANDPD(ymm(1), ymm(0), ymm(0))
		build.VCVTPD2PSY(ymm(0), xmm(0))
		build.VMOVUPS(xmm(0), single(dst, i))
	})

	t.function("drain", "func(dst *float64, x *float32, length int)")
	dst, x = load("dst"), load("x")
	zero(1)
	eachQuad(func(i reg.Register) {
		build.VCVTPS2PD(single(x, i), ymm(0))
		build.VMOVUPS(xmm(1), single(x, i))
		build.VADDPD(indexed(dst, i), ymm(0), ymm(0))
		build.VMOVUPD(ymm(0), indexed(dst, i))
	})

	t.function("mixSingle", "func(dst, x, y *float64, a, b float32, length int)")
	dst, x, y = load("dst"), load("x"), load("y")
	build.VBROADCASTSS(argument("a"), ymm(1))
	build.VBROADCASTSS(argument("b"), ymm(2))
	eachQuad(func(i reg.Register) {
		build.VMULPS(indexed(x, i), ymm(1), ymm(0))
		build.VFMADD231PS(indexed(y, i), ymm(2), ymm(0))
		build.VMOVUPS(ymm(0), indexed(dst, i))
	})
}
