package transition

import "math"

// probe is a function's value y at x.
type probe struct{ x, y float64 }

// root narrows a change of sign to the given width, and returns the zero
// of the last chord. It is the false position of Anderson and Björck, with a bisection
// after any three steps that did not halve the bracket.
func root(f func(float64) (float64, error), a, b probe, width float64) (x float64, err error) {
	weight := 1.0 // of a, the older end
	for step, before := 1, math.Abs(b.x-a.x); math.Abs(b.x-a.x) > width && a.y != 0 && b.y != 0; step++ {
		low, high := min(a.x, b.x), max(a.x, b.x)
		c := probe{x: b.x - b.y*(b.x-a.x)/(b.y-weight*a.y)}
		if step%4 == 0 {
			if high-low > before/2 {
				c.x = (low + high) / 2
			}
			before = min(high-low, before/2)
		}
		c.x = min(max(c.x, low+width/2), high-width/2) // steps over a zero next to an end
		if c.y, err = f(c.x); err != nil {
			return 0, err
		}
		switch shrink := 1 - c.y/b.y; {
		case (c.y < 0) != (b.y < 0):
			a, weight = b, 1
		case shrink > 0:
			weight *= shrink
		default:
			weight /= 2
		}
		b = c
	}
	slope := (b.y - a.y) / (b.x - a.x)
	if slope == 0 {
		return b.x, nil
	}
	return min(max(b.x-b.y/slope, min(a.x, b.x)), max(a.x, b.x)), nil
}
