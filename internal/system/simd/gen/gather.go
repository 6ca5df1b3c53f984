package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
)

// slabRows bounds the heights that have a loop each; twice as many have one too.
const slabRows = 16

// gather in mode n > 0 serves any shape, a slab at a time: it writes n rows of
// each product to the triplet panel, starting from the row that matrices points
// at. There, singlets is the stride of a column and triplets that of a link.
func (t target) gather() {
	w := t.startWalk("gather", byColumnField, walk.gatherUnrolled)
	for rows := 1; rows <= slabRows; rows++ {
		taller := label("above%d", rows)
		build.CMPQ(argument("mode"), constant(rows))
		build.JNE(taller)
		w.gatherSlab(rows)
		place(taller)
	}
	w.gatherSlab(2 * slabRows)
}

// gatherUnrolled runs through the columns and leaves after the last one, so
// that each size has a branch of its own to be predicted by.
func (w walk) gatherUnrolled(s shape, name operand.LabelRef) {
	singlets := w.spans(s.singlets, 0)
	triplets := w.spans(s.triplets, len(singlets))
	firstTriplet := padded(s.singlets)
	stride := firstTriplet + padded(s.triplets)
	for n := range len(singlets) + len(triplets) {
		zero(n)
	}
	for j := range s.height() {
		build.CMPQ(w.size, constant(j))
		build.JE(name + "_store")
		w.spread(element(w.where, j), max(s.singlets, s.triplets))
		accumulate(singlets, element(w.matrix, j*stride), false)
		accumulate(triplets, element(w.matrix, j*stride+firstTriplet), false)
	}
	place(name + "_store")
	write(singlets, element(w.singlet, 0), storeTo)
	write(triplets, element(w.triplet, 0), storeTo)
}

func (w walk) gatherSlab(rows int) {
	name, sums := label("slab%d", rows), w.spans(rows, 0)
	w.loop(name, slabRows, func() {
		for n := range sums {
			zero(n)
		}
		stride := load("singlets")
		build.TESTQ(w.size, w.size)
		build.JZ(name + "_store")
		place(name + "_column")
		w.spread(element(w.where, 0), rows)
		accumulate(sums, element(w.matrix, 0), false)
		advance(w.where, 1)
		build.LEAQ(indexed(w.matrix, stride), w.matrix)
		build.DECQ(w.size)
		build.JNZ(name + "_column")
		place(name + "_store")
		write(sums, element(w.triplet, 0), storeTo)
		build.LEAQ(indexed(w.triplet, load("triplets")), w.triplet)
	})
}
