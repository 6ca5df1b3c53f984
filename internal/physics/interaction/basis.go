package interaction

import (
	"math"
)

// The relative motion is solved in the low states of several oscillators. The
// first is the basis oscillator itself, taken well beyond the cut. The others
// are ever narrower, with frequencies ω + β for a geometric series of β, and
// hold the cusp at r = 0. At γ = 1 every one gives of whole shells, so
// the basis is invariant under rotations.
//
// The size of the basis follows γ and λ. So that results have no jumps, a
// state fades in: it enters with an infinite penalty on its energy, which then
// falls smoothly.

// resolution sets the size of the basis.
type resolution struct {
	margin  float64 // quanta of the basis oscillator beyond the cut
	tail    float64 // oscillator lengths covered beyond the classical separation
	widest  float64 // the first β, over the energy at which the basis oscillator ends
	ratio   float64 // of one β to the one before
	depth   float64 // ln of the last β, over that same energy
	degree  float64 // the most quanta in a narrow oscillator
	penalty float64 // relative shift of the diagonal, which tames near dependence
}

func standardResolution() resolution {
	return resolution{margin: 10, tail: 5.5, widest: 0.2, ratio: 3, depth: 24, degree: 9, penalty: 1e-12}
}

// oscillator is one of those, with the states that it gives to the basis.
type oscillator struct {
	omegaX, omegaY float64
	top            State // the most quanta along each axis
	members        [parities][]member
}

type member struct {
	State
	index   int     // in the block of its parity
	penalty float64 // added to its energy
}

type basis struct {
	oscillators []oscillator
	sizes       [parities]int
}

// separation is the distance at which the repulsion balances a trap of
// frequency omega, in oscillator lengths. It is kept smooth, and at least 1.
func separation(lambda, omega float64) float64 {
	return math.Cbrt(1 + lambda/math.Sqrt(2*omega))
}

// reach returns how many quanta of the basis oscillator one axis needs.
func (res resolution) reach(lambda, omega, cutQuanta float64) float64 {
	radius := separation(lambda, omega) + res.tail
	const sharpness = 8 // of a smooth maximum
	return math.Pow(math.Pow(radius*radius/2, sharpness)+math.Pow(cutQuanta+res.margin, sharpness), 1.0/sharpness)
}

// newBasis starts each block with the states inside the cut, in their order.
func newBasis(spec Spec, res resolution) basis {
	reachX := res.reach(spec.Dot.Lambda, spec.OmegaX, float64(spec.Cut)/float64(spec.WeightX))
	reachY := res.reach(spec.Dot.Lambda, spec.OmegaY, float64(spec.Cut)/float64(spec.WeightY))
	var b basis
	main := oscillator{omegaX: spec.OmegaX, omegaY: spec.OmegaY}
	for parity := range parities {
		for _, s := range spec.states(parity) {
			b.add(&main, s, 0)
		}
	}
	for y := range int(reachY) + 1 {
		for x := range int(reachX) + 1 {
			inset := (1 - float64(x)/reachX - float64(y)/reachY) / (1/reachX + 1/reachY)
			if s := (State{X: x, Y: y}); inset > leastInset && spec.cost(s) > spec.Cut {
				b.add(&main, s, (res.fade(inset)-res.penalty)*main.scale(s, spec.Dot.Lambda))
			}
		}
	}
	b.oscillators = append(b.oscillators, main)

	edgeX, edgeY := reachX*spec.OmegaX, reachY*spec.OmegaY
	for beta := res.widest / (1/edgeX + 1/edgeY); ; beta *= res.ratio {
		// The cusp of a state with d quanta leaves an error of order β^−(d+1).
		depth := math.Log1p(beta / (edgeX + edgeY))
		narrow := oscillator{omegaX: spec.OmegaX + beta, omegaY: spec.OmegaY + beta}
		for quanta := range int(res.degree) + 1 {
			inset := res.depth/float64(quanta+1) - depth
			for y := 0; y <= quanta && inset > leastInset; y++ {
				s := State{X: quanta - y, Y: y}
				b.add(&narrow, s, res.fade(inset)*narrow.scale(s, spec.Dot.Lambda))
			}
		}
		if len(narrow.members[0]) == 0 {
			return b
		}
		b.oscillators = append(b.oscillators, narrow)
	}
}

// A state's inset is how far inside the edge of the basis it lies. leastInset is where the penalty has grown so large that a state can go.
const leastInset = 1e-3

// fade returns the relative penalty of a state: the least for inset ≥ 1, and
// without bound as inset falls to 0.
func (res resolution) fade(inset float64) float64 {
	inset = min(inset, 1)
	presence := inset * inset * (3 - 2*inset)
	return math.Pow(res.penalty, presence) / (presence * presence)
}

// scale is the order of the energy of a state. At γ = 1 a shell shares it.
func (f *oscillator) scale(s State, lambda float64) float64 {
	return level(f.omegaX, f.omegaY, s) + lambda*math.Sqrt(f.omegaX+f.omegaY)
}

func (b *basis) add(f *oscillator, s State, penalty float64) {
	parity := s.X&1 | s.Y&1<<1
	f.members[parity] = append(f.members[parity], member{s, b.sizes[parity], penalty})
	f.top = State{X: max(f.top.X, s.X), Y: max(f.top.Y, s.Y)}
	b.sizes[parity]++
}

// level is the energy of a state of an oscillator.
func level(omegaX, omegaY float64, s State) float64 {
	return omegaX*(float64(s.X)+0.5) + omegaY*(float64(s.Y)+0.5)
}
