package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
)

// Short runs of numbers are written in pieces of 8, 4, 2 and 1. Masked stores
// would be shorter, but they are microcoded on AMD processors, and a later load
// that overlaps one has to wait until it has reached the cache.

const (
	broadcast = 14 // register of the number that multiplies a run
	scratch   = 15
)

// span is a register that holds elements first … first+count−1 of a run.
type span struct{ register, first, count int }

// spans spreads a run of n numbers over registers, starting at the given one.
func (t target) spans(n, register int) []span {
	var spans []span
	for first := 0; first < n; first += t.lanes {
		spans = append(spans, span{register + len(spans), first, min(t.lanes, n-first)})
	}
	return spans
}

// accumulate adds broadcast × run to the spans, or starts them with it. It may
// read the run up to a multiple of four numbers.
func accumulate(spans []span, run operand.Mem, start bool) {
	for _, s := range spans {
		emit := build.VFMADD231PD
		if start {
			emit = build.VMULPD
		}
		emit(run.Offset(s.first*floatBytes), vector(broadcast, s.count), vector(s.register, s.count))
	}
}

// spread fills the broadcast register widely enough for a run of n numbers.
func (t target) spread(number operand.Mem, n int) {
	build.VBROADCASTSD(number, vector(broadcast, max(quad, min(n, t.lanes))))
}

// writer emits the move of the lowest lanes of a register to memory.
type writer func(at operand.Mem, register, lanes int)

// write emits exactly the elements of the spans, and destroys their registers.
func write(spans []span, run operand.Mem, emit writer) {
	for _, s := range spans {
		done := 0
		for lanes := 8; lanes >= 1; lanes /= 2 {
			if s.count&lanes == 0 {
				continue
			}
			emit(run.Offset((s.first+done)*floatBytes), s.register, lanes)
			if done += lanes; done < s.count {
				upperHalf(s.register, s.register, lanes)
			}
		}
	}
}

// upperHalf moves elements lanes … 2·lanes−1 of a register to the bottom of another.
func upperHalf(from, to, lanes int) {
	switch lanes {
	case 4:
		build.VEXTRACTF64X4(constant(1), vector(from, 8), vector(to, 4))
	case 2:
		build.VEXTRACTF128(constant(1), vector(from, 4), vector(to, 2))
	default:
		build.VUNPCKHPD(vector(from, 2), vector(from, 2), vector(to, 2))
	}
}

func storeTo(at operand.Mem, register, lanes int) {
	if lanes == 1 {
		build.VMOVSD(vector(register, 1), at)
	} else {
		build.VMOVUPD(vector(register, lanes), at)
	}
}

func addTo(at operand.Mem, register, lanes int) {
	if lanes == 1 {
		build.VADDSD(at, vector(register, 1), vector(scratch, 1))
	} else {
		build.VADDPD(at, vector(register, lanes), vector(scratch, lanes))
	}
	storeTo(at, scratch, lanes)
}
