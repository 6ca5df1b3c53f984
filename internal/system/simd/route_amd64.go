package simd

import "unsafe"

// walk takes the links of one size after another. A negative mode is the place of a fixed shape.
func (route *Route) walk(panels [2][]float64, vector []float64, scatter bool) {
	const bytes = 4
	c, x, start := route.couplings, Singles(vector), uint32(0)
	singlet, triplet := unsafe.SliceData(Singles(panels[0])), unsafe.SliceData(Singles(panels[1]))
	steps := [2]int{bytes * route.window * route.widths[0], bytes * route.window * route.widths[1]}
	for i := range c.classes {
		class, words := &c.classes[i], route.words[start:route.ends[i]]
		if start = route.ends[i]; len(words) == 0 {
			continue
		}
		table := (*[2]uint32)(unsafe.Pointer(&words[0]))
		switch {
		case class.fixed >= 0 && scatter:
			scatterSingleAVX2(singlet, triplet, steps[0], steps[1], &c.byRow[0], table, len(words), &x[0], 0, 0, 0, -1-class.fixed)
		case class.fixed >= 0:
			gatherSingleAVX2(singlet, triplet, steps[0], steps[1], &c.byColumn[0], table, len(words), &x[0], 0, 0, 0, 0, -1-class.fixed)
		case scatter:
			stride := roundUp(class.size, octet)
			for first := 0; first < stride; first += scatterOctets * octet {
				scatterSingleAVX2(singlet, triplet, steps[0], steps[1], &c.byRow[first], table, len(words), &x[first],
					bytes*c.channels[0], bytes*c.channels[1], bytes*stride, min((stride-first)/octet, scatterOctets))
			}
		default:
			for _, p := range class.pieces {
				mode := p.length // below an octet, and else that less one plus the registers
				if p.length >= octet {
					mode = octet - 1 + roundUp(p.length, octet)/octet
				}
				panel := &Singles(panels[p.panel])[p.first]
				gatherSingleAVX2(panel, panel, steps[p.panel], 0, &c.byColumn[p.lane], table, len(words), &x[0],
					class.size, bytes*len(class.lanes), 2*p.panel, bytes*(p.length-octet), mode)
			}
		}
	}
}
