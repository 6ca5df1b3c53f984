package simd

import (
	"unsafe"

	"golang.org/x/sys/cpu"
)

// The assembly is called directly, never through a function value, which would
// make its arguments escape to the heap.

func supported(set instructionSet) bool {
	hasAVX2 := cpu.X86.HasAVX2 && cpu.X86.HasFMA
	hasAVX512 := hasAVX2 && cpu.X86.HasAVX512F && cpu.X86.HasAVX512DQ
	return set == avx2 && hasAVX2 || set == avx512 && hasAVX512
}

func (k CPU) mul(dst []float64, m *Matrix, index []int32, src []float64, width int, add bool) {
	switch {
	case k.single && k.set == avx512:
		mulSingleAVX512(&dst[0], &m.single.data[0], &index[0], &src[0], m.rows, m.cols, m.tileStride, width, add)
	case k.single:
		mulSingleAVX2(&dst[0], &m.single.data[0], &index[0], &src[0], m.rows, m.cols, m.tileStride, width, add)
	case k.set == avx512:
		mulAVX512(&dst[0], &m.data[0], &index[0], &src[0], m.rows, m.cols, m.tileStride, width, add)
	case k.set == avx2:
		mulAVX2(&dst[0], &m.data[0], &index[0], &src[0], m.rows, m.cols, m.tileStride, width, add)
	default:
		mulPortable(dst, m, index, src, width, add)
	}
}

func (k CPU) dots(out []float64, group [][]float64, x []float64, lo int) {
	if k.set == avx512 {
		dotsAVX512(&out[0], &group[0], len(group), &x[0], lo, len(x))
	} else {
		dotsAVX2(&out[0], &group[0], len(group), &x[0], lo, len(x))
	}
}

func (k CPU) combine(dst []float64, group [][]float64, coefficients []float64, lo int) {
	if k.set == avx512 {
		combineAVX512(&dst[0], &group[0], len(group), &coefficients[0], lo, len(dst))
	} else {
		combineAVX2(&dst[0], &group[0], len(group), &coefficients[0], lo, len(dst))
	}
}

// Modes and outcomes of the assembly that walks the links; see gen/walk.go.
const (
	unrolledMode, anyShapeMode = 0, 1
	badLink, notUnrolled       = 1, 2
	slabRows                   = 16
)

// walk is one pass of the assembly over a table of links.
type walk struct {
	singlet, triplet   Panel
	singlets, triplets int
	matrices           []float64
	links              []Link
	count              int
	x                  []float64
	scatter            bool
}

func (k CPU) gather(singlet, triplet Panel, c *Couplings, links []Link, count int, x []float64) {
	if k.set == portable || c.largest == 0 {
		gatherPortable(singlet, triplet, c, links, count, x)
		return
	}
	w := walk{singlet, triplet, c.singlets, c.triplets, c.byColumn, links, count, x, false}
	if !k.walkUnrolled(&w, c) {
		k.gatherSlabs(w, c, singlet, c.singlets, 0)
		k.gatherSlabs(w, c, triplet, c.triplets, roundUp(c.singlets, quad))
	}
}

// gatherSlabs fills one panel, whose rows start at first in each column.
func (k CPU) gatherSlabs(w walk, c *Couplings, panel Panel, rows, first int) {
	w.singlets, w.triplets = c.columnStride(), rows
	for done := 0; done < rows; {
		slab := min(rows-done, slabRows)
		if rows-done >= 2*slabRows {
			slab = 2 * slabRows
		}
		w.triplet = Panel{panel.Data[done:], panel.Width}
		w.matrices = c.byColumn[first+done:]
		k.walk(&w, c, slab)
		done += slab
	}
}

func (k CPU) scatter(y []float64, c *Couplings, links []Link, count int, singlet, triplet Panel) {
	if k.set == portable {
		scatterPortable(y, c, links, count, singlet, triplet)
		return
	}
	w := walk{singlet, triplet, c.singlets, c.triplets, c.byRow, links, count, y, true}
	if !k.walkUnrolled(&w, c) {
		k.walk(&w, c, anyShapeMode)
	}
}

// walkUnrolled reports whether the shape has code of its own, and if so runs it.
func (k CPU) walkUnrolled(w *walk, c *Couplings) bool {
	return c.largest <= c.singlets+c.triplets && k.walk(w, c, unrolledMode) != notUnrolled
}

func (k CPU) walk(w *walk, c *Couplings, mode int) (outcome int) {
	s, t := unsafe.SliceData(w.singlet.Data), unsafe.SliceData(w.triplet.Data)
	sSkip, tSkip := w.singlet.Width-w.count*w.singlets, w.triplet.Width-w.count*w.triplets
	entries := (*[4]uint32)(unsafe.Pointer(unsafe.SliceData(c.entries)))
	links := (*[2]uint32)(unsafe.Pointer(&w.links[0]))
	matrices, x := unsafe.SliceData(w.matrices), unsafe.SliceData(w.x)
	switch {
	case w.scatter && k.set == avx512:
		outcome = scatterAVX512(s, t, sSkip, tSkip, w.singlets, w.triplets, entries, len(c.entries), matrices, links, len(w.links), w.count, x, len(w.x), mode)
	case w.scatter:
		outcome = scatterAVX2(s, t, sSkip, tSkip, w.singlets, w.triplets, entries, len(c.entries), matrices, links, len(w.links), w.count, x, len(w.x), mode)
	case k.set == avx512:
		outcome = gatherAVX512(s, t, sSkip, tSkip, w.singlets, w.triplets, entries, len(c.entries), matrices, links, len(w.links), w.count, x, len(w.x), mode)
	default:
		outcome = gatherAVX2(s, t, sSkip, tSkip, w.singlets, w.triplets, entries, len(c.entries), matrices, links, len(w.links), w.count, x, len(w.x), mode)
	}
	if outcome == badLink {
		panic("simd: link points outside the couplings or the vector")
	}
	return outcome
}
