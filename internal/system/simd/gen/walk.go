package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// linkSignature is shared by gather and scatter. The skips lead from the end of
// one panel row to the start of the next, in elements.
const linkSignature = `func(singlet, triplet *float64, singletSkip, tripletSkip, singlets, triplets int,
	entries *[4]uint32, entryCount int, matrices *float64, links *[2]uint32, linkCount, count int,
	x *float64, length, mode int) (outcome int)`

// Outcomes, as in package simd.
const (
	finished = iota
	badLink
	notUnrolled
)

const (
	linkBytes = 8
	// prefetchLinks is how far ahead of the current link its amplitudes are fetched.
	prefetchLinks = 24
	// Fields of simd.coupling, in bytes.
	sizeField, byColumnField, byRowField = 0, 4, 8
)

// shape is the number of singlet and triplet rows of the coupling matrices.
type shape struct{ singlets, triplets int }

func (s shape) height() int { return s.singlets + s.triplets }

// unrolledShapes are those of up to eight electrons at low spin, commonest first.
func unrolledShapes() []shape {
	return []shape{{2, 3}, {1, 1}, {1, 2}, {3, 6}, {5, 9}, {1, 0}, {0, 1}, {1, 3}}
}

// walk holds the registers of the loop over links.
type walk struct {
	target
	matrixField         int
	singlet, triplet    reg.Register
	link, rowEnd, end   reg.Register
	x                   reg.Register
	size, matrix, where reg.Register // of the current link: f, its matrix, &x[Offset]
}

// startWalk emits the prologue and, for mode 0, the unrolled shapes. The caller
// continues with the code of the other modes.
func (t target) startWalk(name string, matrixField int, unrolled func(walk, shape, operand.LabelRef)) walk {
	t.function(name, linkSignature)
	w := walk{
		target: t, matrixField: matrixField,
		singlet: load("singlet"), triplet: load("triplet"), link: load("links"), x: load("x"),
		rowEnd: build.GP64(), end: build.GP64(), size: build.GP64(), matrix: build.GP64(), where: build.GP64(),
	}
	build.LEAQ(indexed(w.link, load("linkCount")), w.end)
	build.CMPQ(argument("mode"), constant(0))
	build.JNE(label("general"))
	for _, s := range unrolledShapes() {
		loop, other := label("shape%d_%d", s.singlets, s.triplets), label("not%d_%d", s.singlets, s.triplets)
		build.CMPQ(argument("singlets"), constant(s.singlets))
		build.JNE(other)
		build.CMPQ(argument("triplets"), constant(s.triplets))
		build.JNE(other)
		w.loop(loop, s.height(), func() {
			unrolled(w, s, loop)
			if s.singlets > 0 {
				advance(w.singlet, s.singlets)
			}
			if s.triplets > 0 {
				advance(w.triplet, s.triplets)
			}
		})
		place(other)
	}
	report(notUnrolled)
	place("bad")
	report(badLink)
	place("finished")
	report(finished)
	place("general")
	return w
}

func report(outcome int) {
	build.Store(copyOf(operand.U32(outcome)), build.Return("outcome"))
	leave()
}

// loop emits body for each link, with about reach amplitudes of a later link
// on their way to the cache. The body advances the panel pointers.
func (w walk) loop(name operand.LabelRef, reach int, body func()) {
	place(name + "_row")
	build.LEAQ(indexed(w.link, load("count")), w.rowEnd)
	place(name)
	w.prefetch(name, reach)
	w.follow()
	body()
	build.ADDQ(constant(linkBytes), w.link)
	build.CMPQ(w.link, w.rowEnd)
	build.JB(name)
	build.LEAQ(indexed(w.singlet, load("singletSkip")), w.singlet)
	build.LEAQ(indexed(w.triplet, load("tripletSkip")), w.triplet)
	build.CMPQ(w.link, w.end)
	build.JB(name + "_row")
	build.JMP(label("finished"))
}

func (w walk) prefetch(name operand.LabelRef, reach int) {
	const lineFloats = 8
	ahead := build.GP64()
	build.LEAQ(operand.Mem{Base: w.link, Disp: prefetchLinks * linkBytes}, ahead)
	build.CMPQ(ahead, w.end)
	build.JAE(name + "_follow")
	build.MOVL(operand.Mem{Base: ahead}, ahead.As32())
	for n := 0; n < reach; n += lineFloats {
		build.PREFETCHT0(indexed(w.x, ahead).Offset(n * floatBytes))
	}
	if reach > quad {
		build.PREFETCHT0(indexed(w.x, ahead).Offset((reach - 1) * floatBytes))
	}
	place(name + "_follow")
}

// follow loads size, matrix and where, and leaves if the link points outside
// the couplings or x.
func (w walk) follow() {
	entry, field := build.GP64(), build.GP64()
	build.MOVL(operand.Mem{Base: w.link, Disp: 4}, entry.As32())
	build.CMPQ(entry, argument("entryCount"))
	build.JAE(label("bad"))
	build.SHLQ(constant(4), entry)
	build.ADDQ(argument("entries"), entry)
	build.MOVL(operand.Mem{Base: entry, Disp: sizeField}, w.size.(reg.GP).As32())
	build.MOVL(operand.Mem{Base: entry, Disp: w.matrixField}, field.As32())
	build.LEAQ(indexed(load("matrices"), field), w.matrix)
	build.MOVL(operand.Mem{Base: w.link}, field.As32())
	build.LEAQ(indexed(w.x, field), w.where)
	build.ADDQ(w.size, field)
	build.CMPQ(field, argument("length"))
	build.JA(label("bad"))
}
