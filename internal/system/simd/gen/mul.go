package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// product holds the registers that outlive one register tile.
type product struct {
	target
	strip    reg.Register // the current rows of the packed matrix
	indexEnd reg.Register
	rowBytes reg.Register // of src and dst
	src, dst reg.Register // at the current columns
	left     reg.Register // bytes of the row still to do
}

// mul covers dst with register tiles: strips of rows outside, so that a strip
// of the matrix stays in the first-level cache while src streams past it.
func (t target) mul() {
	matrix := "dst, matrix *float64"
	if t.single {
		matrix = "dst *float64, matrix *float32"
	}
	t.function("mul", "func("+matrix+", index *int32, src *float64, rows, cols, tileStride, width int, add bool)")
	p := product{
		target: t, indexEnd: load("index"), rowBytes: load("width"),
		strip: build.GP64(), src: build.GP64(), dst: build.GP64(), left: build.GP64(),
	}
	build.LEAQ(operand.Mem{Base: p.indexEnd, Index: load("cols"), Scale: 4}, p.indexEnd)
	build.SHLQ(constant(3), p.rowBytes)
	row := build.GP64()
	build.XORQ(row, row)

	place("strip")
	p.startStrip(row)
	rowsLeft := load("rows")
	build.SUBQ(row, rowsLeft)
	for i, height := range t.heights {
		place(label("rows%d", height))
		if i+1 < len(t.heights) {
			build.CMPQ(rowsLeft, constant(t.heights[i+1]))
			build.JLE(label("rows%d", t.heights[i+1]))
		}
		p.sweep(height)
		build.JMP(label("next"))
	}
	place("next")
	build.ADDQ(constant(t.heights[0]), row)
	build.CMPQ(row, argument("rows"))
	build.JL(label("strip"))
	leave()
}

// entryBytes is the size of the matrix's elements.
func (p product) entryBytes() int {
	if p.single {
		return singleBytes
	}
	return floatBytes
}

func (p product) startStrip(row reg.Register) {
	position, within := copyOf(row), copyOf(row)
	build.SHRQ(constant(3), position)
	build.IMULQ(argument("tileStride"), position)
	build.ANDQ(constant(tileRows-1), within)
	build.ADDQ(within, position)
	build.LEAQ(operand.Mem{Base: load("matrix"), Index: position, Scale: uint8(p.entryBytes())}, p.strip)
	build.MOVQ(row, p.dst)
	build.IMULQ(p.rowBytes, p.dst)
	build.ADDQ(argument("dst"), p.dst)
	build.MOVQ(argument("src"), p.src)
	build.MOVQ(p.rowBytes, p.left)
}

// sweep crosses one strip with tiles three registers wide, and ends on tiles of
// two where that avoids a tile of one, which would wait on its own sums.
func (p product) sweep(height int) {
	vectorBytes := p.lanes * floatBytes
	again, done := label("sweep%d", height), label("swept%d", height)
	widths := []int{3, 2}
	place(again)
	for _, left := range []int{2, 4} {
		build.CMPQ(p.left, constant(left*vectorBytes))
		build.JE(label("tile%dx2", height))
	}
	if p.lanes > quad { // with narrower registers a row has an even number of them
		widths = append(widths, 1)
		build.CMPQ(p.left, constant(vectorBytes))
		build.JE(label("tile%dx1", height))
	}
	for _, vectors := range widths {
		place(label("tile%dx%d", height, vectors))
		p.tile(height, vectors)
		advance(p.src, vectors*p.lanes)
		advance(p.dst, vectors*p.lanes)
		build.SUBQ(constant(vectors*vectorBytes), p.left)
		build.JNZ(again)
		build.JMP(done)
	}
	place(done)
}

// tile computes height rows of so many registers. Registers 0–2 hold a row of
// src, 3 an element of the matrix, and the rest the sums.
func (p product) tile(height, vectors int) {
	const factor, firstSum = 3, 4
	spread, multiplyAdd, add := build.VBROADCASTSD, build.VFMADD231PD, build.VADDPD
	if p.single {
		spread, multiplyAdd, add = build.VBROADCASTSS, build.VFMADD231PS, build.VADDPS
	}
	eachSum := func(emit func(sum reg.Register, at operand.Mem)) {
		row := copyOf(p.dst)
		for i := range height {
			if i > 0 {
				build.ADDQ(p.rowBytes, row)
			}
			for v := range vectors {
				emit(p.full(firstSum+i*vectors+v), element(row, v*p.lanes))
			}
		}
	}
	column, k := copyOf(p.strip), load("cols")
	build.NEGQ(k)
	for n := range height * vectors {
		zero(firstSum + n)
	}

	loop, store := label("column%dx%d", height, vectors), label("store%dx%d", height, vectors)
	place(loop)
	source := build.GP64()
	build.MOVLQSX(operand.Mem{Base: p.indexEnd, Index: k, Scale: 4}, source)
	build.IMULQ(p.rowBytes, source)
	for v := range vectors {
		build.VMOVUPD(element(p.src, v*p.lanes).Idx(source, 1), p.full(v))
	}
	for i := range height {
		spread(operand.Mem{Base: column, Disp: i * p.entryBytes()}, p.full(factor))
		for v := range vectors {
			multiplyAdd(p.full(v), p.full(factor), p.full(firstSum+i*vectors+v))
		}
	}
	build.ADDQ(constant(tileRows*p.entryBytes()), column)
	build.INCQ(k)
	build.JNZ(loop)

	build.CMPB(argument("add"), constant(0))
	build.JE(store)
	eachSum(func(sum reg.Register, at operand.Mem) { add(at, sum, sum) })
	place(store)
	eachSum(func(sum reg.Register, at operand.Mem) { build.VMOVUPD(sum, at) })
}
