package surface

import (
	"math"

	"github.com/anisodot/anisodot/internal/physics/term"
)

// sample is a potential's value in a cell.
type sample struct{ x, y, value, area float64 }

// survey is a first look at a potential.
type survey struct {
	samples []sample
	lowest  sample
	escape  sample // the lowest far away; at +Inf beyond a window
}

// newSurvey samples the window, or without one ever larger squares.
func newSurvey(s term.Surface) (survey, error) {
	const cells, farthest = 128, 256.0
	boxes := [][4]float64{s.Window}
	if s.Window == [4]float64{} {
		boxes = nil
		for half := 1.0; half <= farthest; half *= 4 {
			boxes = append(boxes, [4]float64{-half, half, -half, half})
		}
	}
	v := survey{lowest: sample{value: math.Inf(1)}, escape: sample{value: math.Inf(1)}}
	var broken []sample
	for k, box := range boxes {
		dx, dy := (box[1]-box[0])/cells, (box[3]-box[2])/cells
		for i := range cells + 1 {
			for j := range cells + 1 {
				p := sample{x: box[0] + dx*float64(i), y: box[2] + dy*float64(j), area: dx * dy}
				if k > 0 && max(math.Abs(p.x), math.Abs(p.y)) <= boxes[k-1][1] {
					continue
				}
				if p.value = s.At(p.x, p.y); !finite(p.value) {
					broken = append(broken, p)
				} else if v.samples = append(v.samples, p); p.value < v.lowest.value {
					v.lowest = p
				}
			}
		}
	}
	// A formula may overflow far from its wells, where no orbital reaches.
	for _, p := range broken {
		if s.Window != [4]float64{} || len(v.samples) == 0 || math.Hypot(p.x-v.lowest.x, p.y-v.lowest.y) <= 2*math.Sqrt(max(p.area, v.lowest.area)) {
			return v, notFinite(s, p.x, p.y)
		}
	}
	outer := boxes[len(boxes)-1]
	onEdge := func(p sample) bool {
		const rounding = 1e-9
		return min(p.x-outer[0], outer[1]-p.x, p.y-outer[2], outer[3]-p.y) <= rounding*(outer[1]-outer[0])
	}
	v.lowest = descend(s.At, v.lowest, outer)
	if s.Window != [4]float64{} {
		if onEdge(v.lowest) {
			return v, &Error{Window: true, Cause: "the potential is lowest on its edge, at " + Place(s, v.lowest.x, v.lowest.y),
				Mend: "move the window around the dot, and leave out any lead; `anisodot plan --out` draws it"}
		}
		return v, nil
	}
	const far = farthest / 2
	for _, band := range [][4]float64{{-farthest, -far, -farthest, farthest}, {far, farthest, -farthest, farthest}, {-far, far, -farthest, -far}, {-far, far, far, farthest}} {
		best := sample{value: math.Inf(1)}
		for _, p := range v.samples {
			if p.value < best.value && p.x >= band[0] && p.x <= band[1] && p.y >= band[2] && p.y <= band[3] {
				best = p
			}
		}
		if finite(best.value) {
			if best = descend(s.At, best, band); best.value < v.escape.value {
				v.escape = best
			}
		}
	}
	return v, nil
}

// descend goes from a sample to the minimum beside it, within a box, by ever finer patterns.
func descend(at func(x, y float64) float64, p sample, box [4]float64) sample {
	const rounds = 60
	step := math.Sqrt(p.area)
	for range rounds {
		from := p
		for k := range 9 {
			x, y := min(max(from.x+step*float64(k/3-1), box[0]), box[1]), min(max(from.y+step*float64(k%3-1), box[2]), box[3])
			if value := at(x, y); value < p.value && finite(value) {
				p.x, p.y, p.value = x, y, value
			}
		}
		if p == from {
			step /= 2
		}
	}
	return p
}
