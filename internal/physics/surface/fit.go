package surface

import (
	"fmt"
	"math"
	"math/cmplx"

	"github.com/anisodot/anisodot/internal/physics/term"
)

// Fit returns the oscillator that suits some electrons in a potential, with a repulsion of strength lambda.
//
// It is the one whose classical gas, at the same temperature, has the same centre and second moments:
// ω² = T/⟨u²⟩ along each principal axis. That gives a parabola its own oscillator at any T, spans all the
// wells that the electrons can reach, and is smooth in the potential. T is a few of the wells' quanta,
// and a part of the repulsion, which can push an electron into a higher well.
func Fit(s term.Surface, electrons int, lambda float64) (term.Frame, error) {
	const rounds = 16
	v, err := newSurvey(s)
	if err != nil {
		return term.Frame{}, err
	}
	g := gas{at: s.At, bottom: v.lowest.value, rim: v.escape.value}
	length := g.quantumLength(v.lowest)
	const shallowest, bottomless = 0.02, 1e3 // depths, in the quanta of the lowest well
	switch depth := (g.rim - g.bottom) * length * length; {
	case depth < shallowest:
		return term.Frame{}, &Error{Cause: "it does not confine: far away, as at " + Place(s, v.escape.x, v.escape.y) + ", it is as low as in any well",
			Mend: "add a term that rises in every direction, such as trap, or give a window around the dot"}
	case depth > bottomless:
		g.rim = math.Inf(1)
	}
	heat := func(omega, size float64) float64 {
		return 2*omega*math.Sqrt(float64(electrons+1)/2) + lambda*float64(electrons-1)/(4*size)
	}
	g.temperature = heat(1/(length*length), length)
	m := g.moments(append(v.samples, v.lowest))
	m.sigma = [2]float64{math.Hypot(m.sigma[0], length), math.Hypot(m.sigma[1], length)}
	for range rounds {
		m = g.moments(g.lattice(m))
		// The quantum of one well whose gas would take as much room as all of them.
		omega := math.Sqrt(2 * math.Pi * g.effectiveTemperature() / m.room)
		g.temperature = heat(omega, math.Hypot(m.sigma[0], m.sigma[1]))
	}
	m = g.moments(g.lattice(m))
	f := m.Frame
	root := math.Sqrt(g.effectiveTemperature())
	f.OmegaX, f.OmegaY, f.Bottom, f.Rim = root/m.sigma[0], root/m.sigma[1], g.bottom, g.rim
	const widest = 400 // ratio of the frequencies
	if ratio := f.OmegaX / f.OmegaY; !(ratio <= widest && ratio >= 1.0/widest && f.OmegaX*f.OmegaY > 1e-12 && f.OmegaX*f.OmegaY < 1e12) {
		return f, &Error{Cause: fmt.Sprintf("no basis suits it: around %s it would take the frequencies %.3g and %.3g ħω0", Place(s, f.X, f.Y), f.OmegaX, f.OmegaY),
			Mend: "check its units, or give a window around the dot"}
	}
	if err := CheckFinite(s, f); err != nil {
		return f, err
	}
	// A difference counts as much as the gas is dense there.
	f.Conserves = Symmetries(f.Sees(s.At), reach*m.sigma[0], reach*m.sigma[1], func(value float64) float64 {
		return 1e-9*g.temperature*math.Exp((value-g.bottom)/g.temperature) + 1e-13*math.Abs(value)
	})
	if f.Conserves.Has(term.Rotation) {
		f.OmegaX, f.Angle = f.OmegaY, 0
	}
	f.Classical.Height = g.temperature
	for _, well := range NewBasins(s, f).Wells {
		if well.Value < g.bottom+2*g.temperature {
			u, v := f.FromLaboratory(well.X, well.Y)
			f.Classical.ShiftX, f.Classical.ShiftY = max(f.Classical.ShiftX, math.Abs(u)), max(f.Classical.ShiftY, math.Abs(v))
		}
	}
	return f, nil
}

// CheckFinite looks where the low orbitals are. A wall may rise to infinity beyond them.
func CheckFinite(s term.Surface, f term.Frame) error {
	const cells, walls = 48, 3
	place := f.ToLaboratory()
	for ring := 0; ring <= cells; ring++ { // outwards, to name a near place
		for i := -ring; i <= ring; i++ {
			for _, cell := range [4][2]int{{i, ring}, {i, -ring}, {ring, i}, {-ring, i}} {
				u, v := reach*float64(cell[0])/cells, reach*float64(cell[1])/cells
				x, y := place(u/math.Sqrt(f.OmegaX), v/math.Sqrt(f.OmegaY))
				if value := s.At(x, y); !finite(value) && (!(value > 0) || math.Hypot(u, v) < walls) {
					return notFinite(s, x, y)
				}
			}
		}
	}
	return nil
}

// reach is how many of its standard deviations a gas is followed for.
const reach = 8

// gas is classical particles in a potential. In a well of finite depth it ends at the rim.
type gas struct {
	at                       func(x, y float64) float64
	bottom, rim, temperature float64
}

func (g gas) density(value float64) float64 {
	if !(value < g.rim) {
		return 0
	}
	left := 1 - (value-g.bottom)/(g.rim-g.bottom)
	return left * left * math.Exp(-max(value-g.bottom, 0)/g.temperature)
}

// effectiveTemperature allows for the rim.
func (g gas) effectiveTemperature() float64 { return 1 / (1/g.temperature + 3/(g.rim-g.bottom)) }

// quantumLength is the radius around a minimum at which the potential has risen by the kinetic energy 1/2r².
func (g gas) quantumLength(p sample) float64 {
	const directions, growth = 8, 1.2
	r := 1e-3
	for ; r < 100; r *= growth {
		mean := 0.0
		for k := range directions {
			sin, cos := math.Sincos(2 * math.Pi * float64(k) / directions)
			mean += (g.at(p.x+r*cos, p.y+r*sin) - p.value) / directions
		}
		if !(mean < 1/(2*r*r)) {
			break
		}
	}
	return r
}

// moments is the centre and the principal axes of a gas.
type moments struct {
	term.Frame
	sigma [2]float64
	room  float64 // the integral of its density
}

// lattice samples the potential along the axes of some moments. A symmetric potential is then
// sampled symmetrically once they are right, so repeating this finds its mirrors to rounding.
func (g gas) lattice(m moments) (samples []sample) {
	const half = 48
	du, dv, place := reach*m.sigma[0]/half, reach*m.sigma[1]/half, m.ToLaboratory()
	for i := -half; i <= half; i++ {
		for j := -half; j <= half; j++ {
			x, y := place(du*float64(i), dv*float64(j))
			samples = append(samples, sample{x, y, g.at(x, y), du * dv})
		}
	}
	return samples
}

func (g gas) moments(samples []sample) (m moments) {
	const highestOrder, rounding = 6, 1e-9
	var centre complex128
	weights := make([]float64, len(samples))
	for i, p := range samples {
		weights[i] = p.area * g.density(p.value)
		m.room, centre = m.room+weights[i], centre+complex(weights[i]*p.x, weights[i]*p.y)
	}
	centre /= complex(m.room, 0)
	var powers [highestOrder + 1]complex128 // of x + iy
	spread := 0.0
	for i, p := range samples {
		z, power := complex(p.x, p.y)-centre, complex(weights[i]/m.room, 0)
		spread += real(power * z * cmplx.Conj(z))
		for order := 1; order <= highestOrder; order++ {
			power *= z
			powers[order] += power
		}
	}
	// A gas with three or more equal arms has no principal axes, and a higher power shows its mirrors.
	for order := 2; order <= highestOrder; order++ {
		if cmplx.Abs(powers[order]) > 1e-3*math.Pow(spread, float64(order)/2) || order == 2 && cmplx.Abs(powers[2]) > 1e-6*spread {
			m.Angle = math.Remainder(cmplx.Phase(powers[order])/float64(order), math.Pi/float64(order))
			if order%2 == 1 { // a mirror along either axis will do
				m.Angle = math.Remainder(m.Angle, math.Pi/float64(2*order))
			}
			break
		}
	}
	exact := func(value, size float64) float64 {
		if math.Abs(value) < rounding*size {
			return 0
		}
		return value
	}
	m.X, m.Y, m.Angle = exact(real(centre), math.Sqrt(spread)), exact(imag(centre), math.Sqrt(spread)), exact(m.Angle, 1)
	excess := real(powers[2] * cmplx.Rect(1, -2*m.Angle))
	m.sigma = [2]float64{math.Sqrt((spread + excess) / 2), math.Sqrt((spread - excess) / 2)}
	return m
}
