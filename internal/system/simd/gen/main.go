// Command gen writes the amd64 assembly of package simd. It is a module of its
// own so that users of anisodot need not download avo. Run it with
// `go generate` in the parent directory.
package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const (
	floatBytes = 8
	quad       = 4 // simd.quad
	tileRows   = 8 // simd.TileRows
)

// target is an instruction set. Both share every routine; only the widths differ.
type target struct {
	name    string
	lanes   int   // float64s in the widest register
	heights []int // rows of the product's register tiles, descending
	single  bool  // each float64 holds two float32s
}

func main() {
	for _, t := range []target{
		{name: "AVX2", lanes: 4, heights: []int{4, 3, 2}},
		{name: "AVX512", lanes: 8, heights: []int{8, 6, 4, 2}},
	} {
		t.mul()
		t.dots()
		t.combine()
		t.gather()
		t.scatter()
		t.name, t.single = "Single"+t.name, true
		t.mul()
	}
	gatherSingle()
	scatterSingle()
	elementwise()
	build.Generate()
}

func (t target) function(name, signature string) {
	build.TEXT(name+t.name, attr.NOSPLIT, signature)
	build.Pragma("noescape")
}

// full returns vector register n at the target's whole width.
func (t target) full(n int) reg.Register { return vector(n, t.lanes) }

// vector returns the narrowest view of register n that holds so many float64s.
// Numbering the registers here keeps AVX2 code off the 16 that only AVX-512 has.
func vector(n, lanes int) reg.Register {
	size := reg.S128
	if lanes > quad {
		size = reg.S512
	} else if lanes > 2 {
		size = reg.S256
	}
	return reg.Vector.Lookup(reg.Index(n), size)
}

func zero(n int) {
	r := vector(n, 2)
	if n >= 16 {
		r = vector(n, 8)
	}
	build.VXORPD(r, r, r)
}

func load(parameter string) reg.Register { return build.Load(build.Param(parameter), build.GP64()) }

// argument addresses a parameter on the stack, which saves a register.
func argument(parameter string) operand.Mem {
	resolved, err := build.Param(parameter).Resolve()
	if err != nil {
		panic(err)
	}
	return resolved.Addr
}

func copyOf(source operand.Op) reg.GPVirtual {
	r := build.GP64()
	build.MOVQ(source, r)
	return r
}

// element addresses base[n] for a pointer to float64.
func element(base reg.Register, n int) operand.Mem {
	return operand.Mem{Base: base, Disp: n * floatBytes}
}

// indexed addresses base[index] for a pointer to float64.
func indexed(base, index reg.Register) operand.Mem {
	return operand.Mem{Base: base, Index: index, Scale: floatBytes}
}

// advance moves a pointer to float64 by n elements.
func advance(pointer reg.Register, n int) { build.ADDQ(constant(n*floatBytes), pointer) }

func constant(n int) operand.Constant {
	if n < 128 {
		return operand.U8(n)
	}
	return operand.U32(n)
}

func label(format string, args ...any) operand.LabelRef {
	return operand.LabelRef(fmt.Sprintf(format, args...))
}

func place(l operand.LabelRef) { build.Label(string(l)) }

func leave() {
	build.VZEROUPPER()
	build.RET()
}

// padded rounds n up to whole quads.
func padded(n int) int { return (n + quad - 1) / quad * quad }
