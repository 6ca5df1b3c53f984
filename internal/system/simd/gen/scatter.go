package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// scatter in mode 1 serves any shape, sixteen amplitudes at a time.
func (t target) scatter() {
	w := t.startWalk("scatter", byRowField, walk.scatterUnrolled)
	const name operand.LabelRef = "any"
	w.loop(name, slabRows, func() {
		stride := build.GP64()
		build.LEAQ(operand.Mem{Base: w.size, Disp: quad - 1}, stride)
		build.ANDQ(operand.I8(-quad), stride)
		sum := func(name operand.LabelRef, n int) { w.sumLooped(name, n, stride) }

		place(name + "_slab")
		build.CMPQ(w.size, constant(slabRows))
		build.JBE(name + "_rest")
		sum(name+"_whole", slabRows)
		w.addToAmplitudes(slabRows)
		advance(w.where, slabRows)
		advance(w.matrix, slabRows)
		build.SUBQ(constant(slabRows), w.size)
		build.JMP(name + "_slab")

		place(name + "_rest")
		w.bySize(name, slabRows, sum)
		build.LEAQ(indexed(w.singlet, load("singlets")), w.singlet)
		build.LEAQ(indexed(w.triplet, load("triplets")), w.triplet)
	})
}

func (w walk) scatterUnrolled(s shape, name operand.LabelRef) {
	w.bySize(name, s.height(), func(_ operand.LabelRef, n int) {
		for i := range s.height() {
			input := element(w.singlet, i)
			if i >= s.singlets {
				input = element(w.triplet, i-s.singlets)
			}
			w.spread(input, n)
			accumulate(w.spans(n, 0), element(w.matrix, i*padded(n)), i == 0)
		}
	})
}

// bySize branches on a size from 0 to largest, trying the largest first. Sizes
// that fill the same number of quads share the code that sum emits.
func (w walk) bySize(name operand.LabelRef, largest int, sum func(name operand.LabelRef, n int)) {
	done := name + "_done"
	for top := largest; top > 0; {
		bottom := padded(top) - quad
		fewer := label("%s_upto%d", name, bottom)
		build.CMPQ(w.size, constant(bottom))
		build.JBE(fewer)
		sum(label("%s_sum%d", name, top), top)
		for ; top > bottom; top-- {
			smaller := label("%s_below%d", name, top)
			if top > bottom+1 {
				build.CMPQ(w.size, constant(top))
				build.JNE(smaller)
			}
			w.addToAmplitudes(top)
			build.JMP(done)
			place(smaller)
		}
		place(fewer)
	}
	place(done)
}

func (w walk) addToAmplitudes(n int) { write(w.spans(n, 0), element(w.where, 0), addTo) }

// sumLooped sums n columns of the matrix, weighted by the link's panel entries.
func (w walk) sumLooped(name operand.LabelRef, n int, stride reg.Register) {
	sums, row := w.spans(n, 0), copyOf(w.matrix)
	for register := range sums {
		zero(register)
	}
	for _, part := range []struct {
		count string
		panel reg.Register
	}{{"singlets", w.singlet}, {"triplets", w.triplet}} {
		loop, i := label("%s_%s", name, part.count), build.GP64()
		build.XORQ(i, i)
		build.JMP(loop + "_test")
		place(loop)
		w.spread(indexed(part.panel, i), n)
		accumulate(sums, element(row, 0), false)
		build.LEAQ(indexed(row, stride), row)
		build.INCQ(i)
		place(loop + "_test")
		build.CMPQ(i, argument(part.count))
		build.JL(loop)
	}
}
