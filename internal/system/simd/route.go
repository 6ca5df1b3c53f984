package simd

import (
	"math"
	"unsafe"
)

// Route is a table of links in the order that a Single CPU walks them: by the size of their
// matrix, and then in runs of one matrix, which stays in registers. Blocked links are left out.
type Route struct {
	couplings *singleCouplings
	words     []word
	ends      [mostSizes]uint32 // of the words of each size
	rows      int
	widths    [2]int // of the singlet and the triplet panel, in float32s
	window    int    // the rows that a run stays within, so that they stay in the first cache
	reach     int    // of the vector
	blocked   bool
}

// word is a link: its offset in the vector, and its places in a window of the two panels. Or it
// heads a run: where the matrix starts, the number of links, and the window. The assembly relies on this layout.
type word struct {
	offset        uint32
	first, second uint16
}

// RouteSlack is how far beyond a route its memory must go on, for the look ahead.
const RouteSlack = 48

// Router lays out routes. Its zero value works, and it serves one caller at a time.
type Router struct {
	next []uint32 // by coupling: its links in a window, and then where the next of them goes
	seen []uint32 // the couplings in that window
}

// census counts the couplings of some links.
func (r *Router) census(c *singleCouplings, links []Link) {
	if len(r.next) < len(c.entries) {
		r.next = make([]uint32, len(c.entries))
	}
	for _, coupling := range r.seen {
		r.next[coupling] = 0
	}
	r.seen = r.seen[:0]
	for _, link := range links {
		if r.next[link.Coupling]++; r.next[link.Coupling] == 1 {
			r.seen = append(r.seen, link.Coupling)
		}
	}
}

// Plan returns the route of a table of links with count columns, as for Gather. It is empty until it is Filled.
// The couplings must have been Narrowed.
func (r *Router) Plan(c *Couplings, links []Link, count int) Route {
	const windowSingles = 4096
	route := Route{couplings: c.single, rows: len(links) / count}
	for i, channels := range c.single.channels {
		route.widths[i] = 2 * CPU{single: true}.Width(count*channels)
	}
	route.window = max(windowSingles/(route.widths[0]+route.widths[1]), route.rows/math.MaxUint16+1)
	for first := 0; first < len(links); first += route.window * count {
		r.census(c.single, links[first:min(first+route.window*count, len(links))])
		for _, coupling := range r.seen {
			if class := c.single.entries[coupling].class; class < 0 {
				route.blocked = true
			} else {
				route.ends[class] += 1 + r.next[coupling]
			}
		}
	}
	for class := 1; class < mostSizes; class++ {
		route.ends[class] += route.ends[class-1]
	}
	return route
}

// Len is the float64s that the route takes.
func (route *Route) Len() int { return int(route.ends[mostSizes-1]) }

// Reach is the float32s of a vector that a Filled route touches. They must be finite, even beyond the last amplitude.
func (route *Route) Reach() int { return route.reach }

// Fill writes a route into the first Len numbers of the memory, which must be longer by RouteSlack.
func (r *Router) Fill(route *Route, links []Link, count int, memory []float64) {
	if len(memory) < route.Len()+RouteSlack || route.window*max(route.widths[0], route.widths[1]) > math.MaxUint16 && route.window > 1 {
		panic("simd: the route does not fit")
	}
	c, words := route.couplings, unsafe.Slice((*word)(unsafe.Pointer(&memory[0])), route.Len())
	var starts [mostSizes]uint32
	copy(starts[1:], route.ends[:])
	highest := uint32(0)
	for window, left := 0, links; len(left) > 0; window++ {
		part := left[:min(route.window*count, len(left))]
		left = left[len(part):]
		r.census(c, part)
		next := r.next
		for _, coupling := range r.seen {
			entry, length := c.entries[coupling], next[coupling]
			if next[coupling] = 0; entry.class >= 0 {
				words[starts[entry.class]] = word{entry.start, uint16(length), uint16(window)}
				next[coupling] = starts[entry.class] + 1
				starts[entry.class] += 1 + length
			}
		}
		for row := 0; len(part) > 0; row, part = row+1, part[count:] {
			singlet, triplet := uint16(row*route.widths[0]), uint16(row*route.widths[1])
			for _, link := range part[:count] {
				if place := next[link.Coupling]; place > 0 {
					words[place], next[link.Coupling] = word{link.Offset, singlet, triplet}, place+1
					highest = max(highest, link.Offset)
				}
				singlet, triplet = singlet+uint16(c.channels[0]), triplet+uint16(c.channels[1])
			}
		}
	}
	route.words, route.reach = words, int(highest)+c.reach
}

// Widths are those of the route's singlet and triplet panel.
func (route *Route) Widths() [2]int { return [2]int{route.widths[0] / 2, route.widths[1] / 2} }

// Gather is CPU.Gather in single precision, but may also clear the rest of the panels' rows.
func (route *Route) Gather(panels [2][]float64, x []float64) {
	route.check(panels, x)
	if route.blocked {
		clear(panels[0][:route.rows*route.widths[0]/2])
		clear(panels[1][:route.rows*route.widths[1]/2])
	}
	route.walk(panels, x, false)
}

// Scatter is CPU.Scatter in single precision, but may also add zeros to y up to its Reach.
func (route *Route) Scatter(y []float64, panels [2][]float64) {
	route.check(panels, y)
	route.walk(panels, y, true)
}

func (route *Route) check(panels [2][]float64, vector []float64) {
	if len(route.words) != route.Len() || 2*len(vector) < route.reach || 2*len(panels[0]) < route.rows*route.widths[0] || 2*len(panels[1]) < route.rows*route.widths[1] {
		panic("simd: the panels or the vector are too small for the route")
	}
}
