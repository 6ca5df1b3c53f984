package term

import "math"

// Surface is a potential as a function of the place in the laboratory's axes.
type Surface struct {
	At func(x, y float64) float64
	// Window, unless it is zero, is x0, x1, y0, y1: where the potential was given. Outside, At is made up.
	Window [4]float64
	// GridError is nil unless the potential comes from grids. It estimates the error of their interpolation.
	GridError func(x, y float64) float64
	// Key is that of the input which gives it, for messages; "" for the potential.
	Key string
	// Rough says that it comes from grids, whose splines are not smooth at their nodes.
	Rough bool
	// Nanometres is l0 in nm, for messages; 0 for a model without units.
	Nanometres float64
}

// Frame is the oscillator that stands for a dot's potential. Its zero value is the trap of the model.
type Frame struct {
	X, Y, Angle    float64 // its centre, and the angle from x to its first axis
	OmegaX, OmegaY float64

	// Of the whole potential, as seen from the frame:
	Conserves Symmetry
	Classical Classical
	Bottom    float64 // its lowest value
	Rim       float64 // the energy at which an electron escapes; +Inf if none does
}

// Fitted says that the frame is not the trap.
func (f Frame) Fitted() bool { return f.OmegaX != 0 }

// ToLaboratory returns the place that has the given coordinates in the frame.
func (f Frame) ToLaboratory() func(u, v float64) (x, y float64) {
	sin, cos := math.Sincos(f.Angle)
	return func(u, v float64) (x, y float64) { return f.X + cos*u - sin*v, f.Y + sin*u + cos*v }
}

// FromLaboratory returns the coordinates of a place in the frame.
func (f Frame) FromLaboratory(x, y float64) (u, v float64) {
	sin, cos := math.Sincos(f.Angle)
	return cos*(x-f.X) + sin*(y-f.Y), cos*(y-f.Y) - sin*(x-f.X)
}

// Sees returns a function of the laboratory's coordinates as one of the frame's.
func (f Frame) Sees(at func(x, y float64) float64) func(u, v float64) float64 {
	place := f.ToLaboratory()
	return func(u, v float64) float64 { return at(place(u, v)) }
}
