// Lettering inside a frame goes only where nothing else is drawn.

package figure

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// ink marks the squares of one point that are taken within a frame. A nil one notes nothing.
type ink struct {
	frame vg.Rectangle
	rows  [][]bool
}

func newInk(frame vg.Rectangle) *ink {
	k := &ink{frame: frame, rows: make([][]bool, int(frame.Size().Y)+1)}
	for i := range k.rows {
		k.rows[i] = make([]bool, int(frame.Size().X)+1)
	}
	return k
}

// within returns the parts of the rows that a rectangle touches.
func (k *ink) within(r vg.Rectangle) (parts [][]bool) {
	from, to := r.Min.Sub(k.frame.Min), r.Max.Sub(k.frame.Min)
	index := func(x vg.Length, count int) int { return min(max(int(math.Floor(float64(x))), 0), count) }
	for _, row := range k.rows[index(from.Y, len(k.rows)):index(to.Y+1, len(k.rows))] {
		parts = append(parts, row[index(from.X, len(row)):index(to.X+1, len(row))])
	}
	return parts
}

func (k *ink) cover(r vg.Rectangle) {
	if k == nil {
		return
	}
	for _, part := range k.within(r) {
		for i := range part {
			part[i] = true
		}
	}
}

func (k *ink) line(points []vg.Point) {
	for i := 1; k != nil && i < len(points); i++ {
		steps := math.Ceil(distance(points[i-1], points[i])) + 1
		for step := 0.0; step <= steps; step++ {
			k.cover(around(points[i-1].Add(points[i].Sub(points[i-1]).Scale(vg.Length(step/steps))), 0.6, 0.6))
		}
	}
}

// free says that a rectangle is empty, and clear of the frame and its ticks.
func (k *ink) free(r vg.Rectangle) bool {
	const inset = tickLength + 0.5
	if r.Min.X < k.frame.Min.X+inset || r.Min.Y < k.frame.Min.Y+inset || r.Max.X > k.frame.Max.X-inset || r.Max.Y > k.frame.Max.Y-inset {
		return false
	}
	return !slices.ContainsFunc(k.within(r), func(part []bool) bool { return slices.Contains(part, true) })
}

// room finds an empty rectangle of a size, as close to a corner as it can be, and rather at the top.
func (k *ink) room(size vg.Point) (best vg.Rectangle, found bool) {
	const inset, steps = tickLength + 1, 16
	slack, least := k.frame.Size().Sub(size).Sub(vg.Point{X: 2 * inset, Y: 2 * inset}), vg.Length(math.Inf(1))
	for i := range (steps + 1) * (steps + 1) {
		u, v := vg.Length(i%(steps+1))/steps, vg.Length(i/(steps+1))/steps
		corner := k.frame.Min.Add(vg.Point{X: inset + u*slack.X, Y: inset + v*slack.Y})
		r, cost := vg.Rectangle{Min: corner, Max: corner.Add(size)}, min(u, 1-u)+min(v+0.01, 1-v)
		if cost < least && k.free(r) {
			best, least, found = r, cost, true
		}
	}
	return best, found
}

// tag is a text that belongs beside any one of some places.
type tag struct {
	text   string
	colour color.Color
	places []vg.Point
	far    bool // it may stand further off, with a line to its place
}

// placeTags writes each tag into the nearest empty space. One that finds none is left out.
func (s *stage) placeTags() {
	for _, t := range s.tags {
		s.place(t)
	}
}

func (s *stage) place(t tag) {
	const near = 7
	w := words{markup: t.text, size: s.small(), align: draw.XCenter, colour: t.colour}
	half := vg.Point{X: w.width()/2 + 1, Y: 0.55 * w.size}
	for _, gap := range []vg.Length{2, 4, near, 12, 18, 26, 38, 55} {
		if gap > near && !t.far {
			return
		}
		for _, place := range t.places {
			for _, way := range []vg.Point{{Y: 1}, {Y: -1}, {X: 1, Y: 1}, {X: -1, Y: 1}, {X: 1, Y: -1}, {X: -1, Y: -1}, {X: 1}, {X: -1}} {
				edge := place.Add(way.Scale(gap))
				centre := edge.Add(vg.Point{X: way.X * half.X, Y: way.Y * half.Y})
				if box := around(centre, half.X, half.Y); s.holds(place) && s.ink.free(box) {
					if gap > near {
						s.line(draw.LineStyle{Color: color.Gray{Y: 90}, Width: 0.4}, place.Add(way.Scale(3)), edge)
					}
					s.write(w, centre)
					s.ink.cover(box)
					return
				}
			}
		}
	}
}
