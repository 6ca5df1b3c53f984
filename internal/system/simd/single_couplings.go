package simd

import "slices"

// octet is the float32s of an AVX2 register.
const octet = 2 * quad

// mostSizes bounds the sizes of one set's matrices: a pair opens two orbitals, closes two, or does neither.
const mostSizes = 3

// The most registers of sums in a gather and in a scatter.
const gatherOctets, scatterOctets = 12, 6

// singleCouplings has the two layouts of Couplings in single precision. A matrix starts at the same place in both.
type singleCouplings struct {
	channels        [2]int // singlets and triplets
	classes         []sizeClass
	entries         []singleEntry
	byColumn, byRow []float32
	reach           int // of a link, from its offset on
}

type singleEntry struct {
	start uint32
	class int32 // −1 for a blocked link
}

// sizeClass is the layout of the matrices of one size. Their rows are padded to octets.
type sizeClass struct {
	size   int
	fixed  int     // the place in fixedShapes, or −1
	lanes  []int   // the row that each number of a column comes from, or −1
	pieces []piece // of a shape that is not fixed
}

// piece is the channels that one walk of a gather fills.
type piece struct{ panel, first, length, lane int }

// fixedShapes are the singlets, triplets and size of the matrices that have loops of their own.
func fixedShapes() [][3]int {
	return [][3]int{
		{2, 3, 5}, {2, 3, 2}, {2, 3, 1}, {1, 1, 2}, {1, 1, 1}, {1, 2, 3}, {1, 2, 1}, {3, 6, 9}, {3, 6, 3}, {3, 6, 1}, {1, 0, 1}, {0, 1, 1},
		{5, 9, 14}, {5, 9, 5}, {5, 9, 2}, {1, 3, 4}, {1, 3, 1}, {1, 4, 5}, {1, 4, 1},
	}
}

// cover lays rows into units. The last overlaps the one before, so that no store passes the end.
func (c *sizeClass) cover(first, length, unit int) {
	for start := 0; start < length; start += unit {
		for row := max(min(start, length-unit), 0); len(c.lanes)%unit != 0 || row == max(min(start, length-unit), 0); row++ {
			if c.lanes = append(c.lanes, first+row); row >= length {
				c.lanes[len(c.lanes)-1] = -1
			}
		}
	}
}

func (c *sizeClass) pad() {
	c.lanes = append(c.lanes, slices.Repeat([]int{-1}, roundUp(len(c.lanes), octet)-len(c.lanes))...)
}

func newSizeClass(channels [2]int, size int) sizeClass {
	c := sizeClass{size: size, fixed: slices.Index(fixedShapes(), [3]int{channels[0], channels[1], size})}
	for panel, rows := range channels {
		if c.fixed >= 0 {
			c.cover(panel*channels[0], rows, quad)
			continue
		}
		const most = gatherOctets * octet
		for first := 0; first < rows; first += most {
			p := piece{panel, first, min(rows-first, most), len(c.lanes)}
			if c.pieces = append(c.pieces, p); p.length < octet {
				c.cover(panel*channels[0]+first, p.length, quad)
			} else {
				c.cover(panel*channels[0]+first, p.length, octet)
			}
			c.pad()
		}
	}
	c.pad()
	return c
}

// Narrow prepares the couplings for routes, and reports whether they can have any.
func (c *Couplings) Narrow() bool {
	const mostLength = 1 << 30
	if c.single != nil {
		return true
	}
	s := &singleCouplings{channels: [2]int{c.singlets, c.triplets}, entries: make([]singleEntry, len(c.entries)), reach: roundUp(c.largest, octet)}
	height, length := c.singlets+c.triplets, 0
	for n, entry := range c.entries {
		size := int(entry.size)
		class := slices.IndexFunc(s.classes, func(c sizeClass) bool { return c.size == size })
		if class < 0 && size > 0 {
			class, s.classes = len(s.classes), append(s.classes, newSizeClass(s.channels, size))
		}
		if s.entries[n] = (singleEntry{uint32(length), int32(class)}); size > 0 {
			length += max(size*len(s.classes[class].lanes), height*roundUp(size, octet))
		}
	}
	if height == 0 || len(s.classes) > mostSizes || length > mostLength {
		return false
	}
	s.byColumn, s.byRow = alignedSingles(length), alignedSingles(length)
	for n, entry := range s.entries {
		if entry.class < 0 {
			continue
		}
		class := s.classes[entry.class]
		rows, stride := s.byRow[entry.start:], roundUp(class.size, octet)
		for i := range height {
			CPU{}.Narrow(rows[i*stride:], c.byRow[int(c.entries[n].byRow)+i*roundUp(class.size, quad):][:class.size])
		}
		for lane, i := range class.lanes {
			for j := 0; i >= 0 && j < class.size; j++ {
				s.byColumn[int(entry.start)+j*len(class.lanes)+lane] = rows[i*stride+j]
			}
		}
	}
	c.single = s
	return true
}
