package grid

import (
	"cmp"
	"slices"
)

// tree is a k-d tree in place: the middle point of each range splits the rest.
type tree struct {
	points []point
	splits []uint8 // the coordinate that each point splits
}

const leafSize = 12

func newTree(points []point) tree {
	t := tree{points: points, splits: make([]uint8, len(points))}
	t.build(0, len(points), -1)
	return t
}

func (t tree) build(start, end, sortedBy int) {
	if end-start <= leafSize {
		return
	}
	part := t.points[start:end]
	low, high := part[0].at, part[0].at
	for _, p := range part {
		for k := range 2 {
			low[k], high[k] = min(low[k], p.at[k]), max(high[k], p.at[k])
		}
	}
	k := 0
	if high[1]-low[1] > high[0]-low[0] {
		k = 1
	}
	if k != sortedBy {
		slices.SortFunc(part, func(a, b point) int {
			if a.at[k] != b.at[k] {
				return cmp.Compare(a.at[k], b.at[k])
			}
			return cmp.Compare(a.at[1-k], b.at[1-k])
		})
	}
	mid := (start + end) / 2
	t.splits[mid] = uint8(k)
	t.build(start, mid, k)
	t.build(mid+1, end, k)
}

type neighbour struct {
	*point
	square float64 // of its distance
}

// nearest returns the count points nearest to a place, in order, in the room of found.
func (t tree) nearest(x, y float64, count int, found []neighbour) []neighbour {
	s := search{tree: t, at: [2]float64{x, y}, count: count, found: found[:0]}
	s.descend(0, len(t.points), [2]float64{})
	return s.found
}

type search struct {
	tree
	at    [2]float64
	count int
	found []neighbour
}

// descend looks through a range whose box is gap away along each axis.
func (s *search) descend(start, end int, gap [2]float64) {
	if !s.wants(gap[0]*gap[0] + gap[1]*gap[1]) {
		return
	}
	if end-start <= leafSize {
		for i := start; i < end; i++ {
			s.offer(&s.points[i])
		}
		return
	}
	mid := (start + end) / 2
	k, beyond := s.splits[mid], gap
	beyond[k] = s.at[k] - s.points[mid].at[k]
	near, far := [2]int{start, mid}, [2]int{mid + 1, end}
	if beyond[k] > 0 {
		near, far = far, near
	}
	s.descend(near[0], near[1], gap)
	s.offer(&s.points[mid])
	s.descend(far[0], far[1], beyond)
}

func (s *search) wants(square float64) bool {
	return len(s.found) < s.count || square < s.found[len(s.found)-1].square
}

func (s *search) offer(p *point) {
	dx, dy := p.at[0]-s.at[0], p.at[1]-s.at[1]
	n := neighbour{p, dx*dx + dy*dy}
	if !s.wants(n.square) {
		return
	}
	if len(s.found) < s.count {
		s.found = append(s.found, n)
	}
	i := len(s.found) - 1
	for ; i > 0 && s.found[i-1].square > n.square; i-- {
		s.found[i] = s.found[i-1]
	}
	s.found[i] = n
}
