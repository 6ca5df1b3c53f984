package figure

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// regionNames is the layer that writes each phase's spin into it, so that a diagram also reads in grey.
type regionNames struct {
	territory
	phases []phase
	avoid  []layer // what else the panel shows
}

// draw takes the place with most room around it. A phase that has none is left to the legend.
func (r regionNames) draw(s *stage) {
	const steps = 60
	trial := *s
	trial.surface, trial.ink = nowhere{}, newInk(s.frame)
	for _, l := range append([]layer{r.borders}, r.avoid...) {
		l.draw(&trial)
	}
	for _, own := range r.phases {
		var inside, outside []vg.Point
		for i := range (steps + 3) * (steps + 3) { // the outermost lie beyond the frame
			part := vg.Point{X: (vg.Length(i%(steps+3)) - 0.5) / (steps + 1), Y: (vg.Length(i/(steps+3)) - 0.5) / (steps + 1)}
			if at := inFrame(s, part)[0]; s.holds(at) && slices.ContainsFunc(r.regions[own], func(polygon []vg.Point) bool { return encloses(polygon, part) }) {
				inside = append(inside, at)
			} else {
				outside = append(outside, at)
			}
		}
		for _, upright := range []bool{false, true} {
			w := words{markup: own.spinLabel(), size: s.small(), align: draw.XCenter, upright: upright}
			if at, found := roomFor(w, trial.ink, inside, outside); found {
				s.write(w, at)
				break
			}
		}
	}
}

// roomFor returns the place inside where some words are free of ink, and furthest from the places outside.
func roomFor(w words, taken *ink, inside, outside []vg.Point) (best vg.Point, found bool) {
	half, most := vg.Point{X: w.width()/2 + 1, Y: 0.42 * w.size}, 0.0
	if w.upright {
		half.X, half.Y = half.Y, half.X
	}
	for _, at := range inside {
		if box := around(at, half.X, half.Y); taken.free(box) {
			if room := clearance(box, outside, most); room > most {
				best, most = at, room
			}
		}
	}
	return best, most > 0
}

// clearance is the distance from a box to the nearest of some places, or 0 if that is no more than enough.
func clearance(box vg.Rectangle, places []vg.Point, enough float64) float64 {
	least := math.Inf(1)
	for _, p := range places {
		x, y := float64(max(box.Min.X-p.X, p.X-box.Max.X, 0)), float64(max(box.Min.Y-p.Y, p.Y-box.Max.Y, 0))
		if least = min(least, x*x+y*y); least <= enough*enough {
			return 0
		}
	}
	return math.Sqrt(least)
}

// encloses counts the sides that a ray to the right crosses.
func encloses(polygon []vg.Point, p vg.Point) (inside bool) {
	for i, a := range polygon {
		if b := polygon[(i+1)%len(polygon)]; (a.Y > p.Y) != (b.Y > p.Y) && p.X < a.X+(p.Y-a.Y)/(b.Y-a.Y)*(b.X-a.X) {
			inside = !inside
		}
	}
	return inside
}
