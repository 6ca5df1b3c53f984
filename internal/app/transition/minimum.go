package transition

import (
	"errors"
	"math"
)

// vertex is that of the parabola y = y0 + curvature (x − x0)² through three probes.
func vertex(a, b, c probe) (_ probe, curvature float64) {
	first, second := (b.y-a.y)/(b.x-a.x), (c.y-b.y)/(c.x-b.x)
	curvature = (second - first) / (c.x - a.x)
	shift := -(first + curvature*(b.x-a.x)) / (2 * curvature)
	return probe{b.x + shift, b.y - curvature*shift*shift}, curvature
}

// trough is three probes by ascending x. It holds a minimum if the middle one is the lowest.
type trough [3]probe

func (t trough) holds() bool { return t[1].y < min(t[0].y, t[2].y) }

// enclose moves three ascending places downhill, a few times and within two limits, until they hold a minimum.
func enclose(f func(float64) (float64, error), places [3]float64, low, high float64) (t trough, err error) {
	const mostMoves = 3
	at := func(x float64) (p probe) {
		if p.x = x; err == nil {
			p.y, err = f(x)
		}
		return p
	}
	t = trough{at(places[0]), at(places[1]), at(places[2])}
	for move := 0; move < mostMoves && err == nil && !t.holds(); move++ {
		switch a, m, b := t[0], t[1], t[2]; {
		case a.y < b.y && a.x > low:
			t = trough{at(max(2*a.x-m.x, low)), a, m}
		case a.y < b.y:
			t = trough{a, at(a.x + (m.x-a.x)/4), m}
		case b.x < high:
			t = trough{m, b, at(min(2*b.x-m.x, high))}
		default:
			t = trough{m, at(b.x - (b.x-m.x)/4), b}
		}
	}
	return t, err
}

// minimum narrows a trough of a squared gap, which near an anticrossing is the parabola Δ² + slope² (x − x0)².
// It returns the lowest probe, and how far the true minimum can lie from it. A gap within the resolution is 0.
//
// The steps are Brent's: to the vertex through the three lowest probes, or a golden section where that is slow.
func minimum(f func(float64) (float64, error), t trough, resolution float64) (_ probe, within float64, _ error) {
	const (
		share     = 1e-3 // of the anticrossing's width Δ/slope, which leaves Δ good to a few parts in a million
		golden    = 0.381966
		mostSteps = 80
	)
	_, curvature := vertex(t[0], t[1], t[2])
	slope, low, high := math.Sqrt(curvature), t[0].x, t[2].x
	finest, coarsest := 0x1p-48*max(math.Abs(low), math.Abs(high)), share*(high-low)
	best, second, third := t[1], t[0], t[2]
	if third.y < second.y {
		second, third = third, second
	}
	last, before := high-low, high-low
	for range mostSteps {
		gap := math.Sqrt(best.y)
		least := max(min(max(share*gap, resolution/4)/slope, coarsest), finest)
		if gap <= resolution {
			return probe{best.x, 0}, max(2*resolution/slope, finest), nil
		}
		if max(best.x-low, high-best.x) <= 2*least {
			return best, 2 * least, nil
		}
		wider := high - best.x
		if best.x-low > wider {
			wider = low - best.x
		}
		bottom, curvature := vertex(second, best, third)
		step := bottom.x - best.x
		if curvature > 0 && math.Abs(step) < before/2 && low < bottom.x && bottom.x < high {
			before = last
		} else {
			step, before = golden*wider, math.Abs(wider)
		}
		if last = math.Abs(step); last < least || min(best.x+step-low, high-best.x-step) < least/2 {
			step = math.Copysign(least, wider)
			last = least
		}
		y, err := f(best.x + step)
		if err != nil {
			return probe{}, 0, err
		}
		next := probe{best.x + step, y}
		if next.y < best.y {
			best, next = next, best
		}
		if next.x < best.x {
			low = next.x
		} else {
			high = next.x
		}
		if next.y < second.y {
			second, third = next, second
		} else if next.y < third.y {
			third = next
		}
	}
	return probe{}, 0, errors.New("the gap has no clear minimum")
}
