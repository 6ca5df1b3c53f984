package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// The walks along a simd.Route. A link's numbers fill little of a wider register, so AVX2 serves both targets.

const (
	singleBytes = 4
	octet       = 2 * quad
	octetBytes  = octet * singleBytes
	// As in package simd.
	gatherOctets, scatterOctets, routeSlack = 12, 6, 48
	// The fields of a simd.word, in bytes.
	firstField, secondField = 4, 6
	// Registers from held on keep the first octets of a run's matrix.
	held, mostHeld = 4, 10
)

// routeSignature has the steps from window to window, in bytes.
const routeSignature = `func(singlet, triplet *float32, singletStep, tripletStep int, matrices *float32, words *[2]uint32, wordCount int, x *float32, `

type fixedShape struct {
	shape
	size int
}

// fixedShapes are simd.fixedShapes.
func fixedShapes() (all []fixedShape) {
	for _, s := range [][3]int{
		{2, 3, 5}, {2, 3, 2}, {2, 3, 1}, {1, 1, 2}, {1, 1, 1}, {1, 2, 3}, {1, 2, 1}, {3, 6, 9}, {3, 6, 3}, {3, 6, 1}, {1, 0, 1}, {0, 1, 1},
		{5, 9, 14}, {5, 9, 5}, {5, 9, 2}, {1, 3, 4}, {1, 3, 1}, {1, 4, 5}, {1, 4, 1},
	} {
		all = append(all, fixedShape{shape{s[0], s[1]}, s[2]})
	}
	return all
}

func xmm(n int) reg.Register { return vector(n, 2) }
func ymm(n int) reg.Register { return vector(n, 4) }

// holding is the narrowest view of a register that holds so many float32s, or an octet.
func holding(n, singles int) reg.Register { return vector(n, min(padded(singles)/2, quad)) }

func after(m operand.Mem, singles int) operand.Mem { return m.Offset(singles * singleBytes) }

// route holds the registers of the loops over runs and their links.
type route struct {
	word, end, runEnd, x     reg.Register
	matrix, singlet, triplet reg.Register // of the run
}

func startRoute(name, arguments string) route {
	target{name: "AVX2"}.function(name, routeSignature+arguments+" int)")
	r := route{word: load("words"), x: load("x"), end: build.GP64(), runEnd: build.GP64(), matrix: build.GP64(), singlet: build.GP64(), triplet: build.GP64()}
	build.LEAQ(indexed(r.word, load("wordCount")), r.end)
	return r
}

// inMode emits the loops that serve one mode.
func (r route) inMode(mode int, name operand.LabelRef, reach int, eachRun func(), eachLink func(amplitudes operand.Mem)) {
	build.CMPQ(argument("mode"), operand.I8(mode))
	build.JNE(name + "_other")
	place(name + "_run")
	field := build.GP64()
	build.MOVL(operand.Mem{Base: r.word}, field.As32())
	build.LEAQ(operand.Mem{Base: load("matrices"), Index: field, Scale: singleBytes}, r.matrix)
	for i, panel := range []reg.Register{r.singlet, r.triplet} {
		parameter := []string{"singlet", "triplet"}[i]
		build.MOVWQZX(operand.Mem{Base: r.word, Disp: secondField}, panel)
		build.IMULQ(argument(parameter+"Step"), panel)
		build.ADDQ(argument(parameter), panel)
	}
	build.MOVWQZX(operand.Mem{Base: r.word, Disp: firstField}, field)
	advance(r.word, 1)
	build.LEAQ(indexed(r.word, field), r.runEnd)
	eachRun()

	place(name)
	build.MOVL(element(r.word, routeSlack), field.As32())
	amplitudes := operand.Mem{Base: r.x, Index: field, Scale: singleBytes}
	for n := 0; n < reach+octet; n += 2 * octet {
		build.PREFETCHT0(after(amplitudes, min(n, reach-1)))
	}
	build.MOVL(operand.Mem{Base: r.word}, field.As32())
	eachLink(amplitudes)
	advance(r.word, 1)
	build.CMPQ(r.word, r.runEnd)
	build.JB(name)
	build.CMPQ(r.word, r.end)
	build.JB(name + "_run")
	leave()
	place(name + "_other")
}

// slot is the link's place in the singlet or the triplet panel.
func (r route) slot(panel int) operand.Mem {
	place := build.GP64()
	build.MOVWQZX(operand.Mem{Base: r.word, Disp: []int{firstField, secondField}[panel]}, place)
	return operand.Mem{Base: []reg.Register{r.singlet, r.triplet}[panel], Index: place, Scale: singleBytes}
}

// fixed emits a mode whose matrix has so many lines, which are columns or rows, of a known length.
// Its product goes to the first registers.
func (r route) fixed(i int, s fixedShape, lines, length int, input func(amplitudes operand.Mem) []operand.Mem, output func(amplitudes operand.Mem)) {
	octets, sets := (length+octet-1)/octet, 1
	if lines > quad && 2*octets <= held { // a second set of sums halves their chain
		sets = 2
	}
	r.inMode(-1-i, label("fixed%d", i), s.size, func() {
		for n := range min(lines*octets, mostHeld) {
			build.VMOVUPS(after(operand.Mem{Base: r.matrix}, n*octet), ymm(held+n))
		}
	}, func(amplitudes operand.Mem) {
		for line, number := range input(amplitudes) {
			build.VBROADCASTSS(number, holding(broadcast, length))
			emit, sums := build.VFMADD231PS, line%sets*octets
			if line < sets {
				emit = build.VMULPS
			}
			for o := range octets {
				n, left := line*octets+o, length-o*octet
				factor := operand.Op(after(operand.Mem{Base: r.matrix}, n*octet))
				if n < mostHeld {
					factor = holding(held+n, left)
				}
				emit(factor, holding(broadcast, left), holding(sums+o, left))
			}
		}
		for o := range (sets - 1) * octets {
			build.VADDPS(holding(octets+o, length-o*octet), holding(o, length-o*octet), holding(o, length-o*octet))
		}
		output(amplitudes)
	})
}

// storeQuads writes exactly so many numbers from the quads of the first registers, and returns the next quad.
// The last overlaps the one before.
func storeQuads(q int, to operand.Mem, length int) int {
	for first := 0; first < length; first, q = first+quad, q+1 {
		from := xmm(q / 2)
		switch {
		case q%2 == 1 && length >= quad:
			build.VEXTRACTF128(constant(1), ymm(q/2), after(to, min(first, length-quad)))
			continue
		case q%2 == 1:
			from = xmm(scratch)
			build.VEXTRACTF128(constant(1), ymm(q/2), from)
		}
		switch length {
		case 1:
			build.VMOVSS(from, to)
		case 2:
			build.VMOVQ(from, to)
		case 3:
			build.VMOVQ(from, to)
			build.VEXTRACTPS(constant(2), from, after(to, 2))
		default:
			build.VMOVUPS(from, after(to, min(first, length-quad)))
		}
	}
	return q
}

// addLine adds a number times a line to the registers from first on.
func addLine(first, octets int, number operand.Mem, line reg.Register) {
	build.VBROADCASTSS(number, ymm(broadcast))
	for o := range octets {
		build.VFMADD231PS(operand.Mem{Base: line, Disp: o * octetBytes}, ymm(broadcast), ymm(first+o))
	}
}

// gatherSingle fills a piece of one panel in a positive mode: so many numbers below an octet, and from
// there on one more register for each. side is that of the panel in a word, and last the place of the last register.
func gatherSingle() {
	r := startRoute("gatherSingle", "size, stride, side, last, mode")
	for i, s := range fixedShapes() {
		r.fixed(i, s, s.size, padded(s.singlets)+padded(s.triplets), func(amplitudes operand.Mem) (all []operand.Mem) {
			for j := range s.size {
				all = append(all, after(amplitudes, j))
			}
			return all
		}, func(operand.Mem) {
			q := 0
			for panel, channels := range []int{s.singlets, s.triplets} {
				if channels > 0 {
					q = storeQuads(q, r.slot(panel), channels)
				}
			}
		})
	}
	for mode := 1; mode < octet+gatherOctets; mode++ {
		name, octets := label("piece%d", mode), max(mode-octet+1, 1)
		r.inMode(mode, name, min(octets, 4)*octet, func() {}, func(amplitudes operand.Mem) {
			number, column, left := build.GP64(), copyOf(r.matrix), load("size")
			build.LEAQ(amplitudes, number)
			for n := range octets {
				zero(n)
			}
			place(name + "_column")
			addLine(0, octets, operand.Mem{Base: number}, column)
			build.ADDQ(constant(singleBytes), number)
			build.ADDQ(argument("stride"), column)
			build.DECQ(left)
			build.JNZ(name + "_column")
			build.MOVWQZX(operand.Mem{Base: r.word, Index: load("side"), Scale: 1, Disp: firstField}, number)
			build.LEAQ(operand.Mem{Base: r.singlet, Index: number, Scale: singleBytes}, number)
			if mode < octet {
				storeQuads(0, operand.Mem{Base: number}, mode)
				return
			}
			for n := range octets - 1 {
				build.VMOVUPS(ymm(n), operand.Mem{Base: number, Disp: n * octetBytes})
			}
			build.ADDQ(argument("last"), number)
			build.VMOVUPS(ymm(octets-1), operand.Mem{Base: number})
		})
	}
	leave()
}

// addToAmplitudes adds so many numbers of the first registers, and zeros up to a whole quad where that is quicker.
func addToAmplitudes(to operand.Mem, length int) {
	for first := 0; first < length; first += octet {
		switch n, at := first/octet, after(to, first); length - first {
		case 1:
			build.VADDSS(at, xmm(n), xmm(n))
			build.VMOVSS(xmm(n), at)
		case 2:
			build.VMOVQ(at, xmm(scratch))
			build.VADDPS(xmm(scratch), xmm(n), xmm(n))
			build.VMOVQ(xmm(n), at)
		case quad + 1: // the next link's amplitudes may follow, and could not be loaded from a store that covers some
			build.VEXTRACTF128(constant(1), ymm(n), xmm(scratch))
			build.VADDPS(at, xmm(n), xmm(n))
			build.VMOVUPS(xmm(n), at)
			build.VADDSS(after(at, quad), xmm(scratch), xmm(scratch))
			build.VMOVSS(xmm(scratch), after(at, quad))
		default:
			sum := holding(n, length-first)
			build.VADDPS(at, sum, sum)
			build.VMOVUPS(sum, at)
		}
	}
}

// scatterSingle adds so many octets of each link in a positive mode. The channels count bytes.
func scatterSingle() {
	r := startRoute("scatterSingle", "singlets, triplets, stride, mode")
	for i, s := range fixedShapes() {
		r.fixed(i, s, s.height(), s.size, func(operand.Mem) (all []operand.Mem) {
			for panel, channels := range []int{s.singlets, s.triplets} {
				if channels > 0 {
					slot := r.slot(panel)
					for channel := range channels {
						all = append(all, after(slot, channel))
					}
				}
			}
			return all
		}, func(amplitudes operand.Mem) { addToAmplitudes(amplitudes, s.size) })
	}
	for octets := 1; octets <= scatterOctets; octets++ {
		name := label("octets%d", octets)
		r.inMode(octets, name, octets*octet, func() {}, func(amplitudes operand.Mem) {
			// Each panel has sums of its own, so that neither waits for the other.
			row, number, end := copyOf(r.matrix), build.GP64(), build.GP64()
			for panel, channels := range []string{"singlets", "triplets"} {
				loop := name + "_" + operand.LabelRef(channels)
				for n := range octets {
					zero(panel*octets + n)
				}
				build.LEAQ(r.slot(panel), number)
				build.MOVQ(number, end)
				build.ADDQ(argument(channels), end)
				build.JMP(loop + "_test")
				place(loop)
				addLine(panel*octets, octets, operand.Mem{Base: number}, row)
				build.ADDQ(argument("stride"), row)
				build.ADDQ(constant(singleBytes), number)
				place(loop + "_test")
				build.CMPQ(number, end)
				build.JB(loop)
			}
			for n := range octets {
				build.VADDPS(ymm(octets+n), ymm(n), ymm(n))
			}
			addToAmplitudes(amplitudes, octets*octet)
		})
	}
	leave()
}
