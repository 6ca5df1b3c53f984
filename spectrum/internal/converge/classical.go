package converge

import (
	"math"

	"github.com/anisodot/anisodot/internal/physics/onebody"
	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/spectrum/internal/search"
)

// softFrequency is about the lower of ωx and ωy, without a kink where they cross.
func softFrequency(o onebody.Oscillator) float64 {
	const power = -6
	x, y := o.Trap()
	return math.Pow((math.Pow(x, power)+math.Pow(y, power))/2, 1.0/power)
}

// crystalEnergy is the confinement energy of N point charges at rest in the soft
// direction of the trap. By the virial theorem it is a third of their energy,
// which 0.6 N (N − 1)^0.82 (λω)^⅔ gives within 4% for rings and chains of 2 to 6.
func crystalEnergy(o onebody.Oscillator) float64 {
	n := float64(o.Model.Electrons)
	return 0.2 * n * math.Pow(n-1, 0.82) * math.Pow(o.Terms().Kernel().Strength(softFrequency(o))*softFrequency(o), 2.0/3)
}

// wellQuanta is what it takes to carry the electrons to the wells that the potentials make,
// when a quantum along each axis has the given weight.
func wellQuanta(o onebody.Oscillator, weightX, weightY int) float64 {
	x, y := o.Trap()
	c := o.Terms().Classical()
	return float64(o.Model.Electrons) * (float64(weightX)*x*c.ShiftX*c.ShiftX + float64(weightY)*y*c.ShiftY*c.ShiftY) / 2
}

// openEnergy is all that relaxing could gain for a state that has only just entered the cut.
func openEnergy(o onebody.Oscillator) float64 {
	return crystalEnergy(o) + o.Terms().Classical().Height + wellQuanta(o, 1, 1)
}

// fieldFactor is how many more quanta a displacement takes in the field: the
// orbitals shrink, and the displaced state also circulates.
func fieldFactor(o onebody.Oscillator) float64 {
	x, y := o.Trap()
	ratio := o.Model.OmegaC / (x + y)
	return (1 + 2*ratio*ratio) / math.Hypot(1, ratio)
}

// classicalQuanta is about how many the ground state's arrangement has, as a cost of the problem's cut.
func classicalQuanta(problem search.Problem) float64 {
	o := problem.Oscillator
	x, y := o.Trap()
	softWeight := problem.Cut.WeightX
	if y < x {
		softWeight = problem.Cut.WeightY
	}
	return fieldFactor(o) * (float64(softWeight)*crystalEnergy(o)/min(x, y) + wellQuanta(o, problem.Cut.WeightX, problem.Cut.WeightY))
}

// budget is the cost that the states of a cut can use.
func budget(problem search.Problem, basis *orbital.Set) float64 {
	if problem.Cut.Excitations >= 0 {
		return float64(basis.Budget)
	}
	// The corners of a cut on shells are of little use.
	return float64(max(problem.Model.Electrons*(problem.Cut.Shells-1)*3/4, problem.Cut.Shells-1))
}

// LargeEnough says whether a cut has the quanta of the classical arrangement, and those of the
// softest excitation that spans its levels. With fewer, a whole state may still lie
// outside the cut, where no movement of the others betrays it.
func LargeEnough(problem search.Problem, basis *orbital.Set, span float64) bool {
	const rounding = 1e-6
	if problem.ListedMomenta { // which the field does not choose among, and only squeezes
		stiffening := math.Hypot(1, problem.Model.OmegaC/2)
		problem.Model.OmegaC, problem.Model.Lambda, span = 0, problem.Model.Lambda/math.Sqrt(stiffening), 0
	}
	x, y := problem.Trap()
	costPerEnergy := max(float64(problem.Cut.WeightX)/x, float64(problem.Cut.WeightY)/y) * min(x, y) / problem.Softest()
	return budget(problem, basis)+rounding >= 1.3*classicalQuanta(problem)+span*costPerEnergy
}

// Scale returns the basis lengths that suit a problem's cut. It is smooth in the dot.
//
// The best scale of the bare interaction follows s² = 0.65 + 0.94 Q/B for 3 to 6
// electrons and λ from 2 to 10, where Q counts the crystal's quanta and B is the
// budget. The effective interaction gains from about half as much.
func Scale(problem search.Problem) float64 {
	return scaleFor(problem, budget(problem, problem.Basis()))
}

func scaleFor(problem search.Problem, budget float64) float64 {
	const onset = 0.1 // rounds off the corner at s = 1
	o := problem.Oscillator
	// A field holds the orbitals to its own length, however far apart they are.
	quanta := crystalEnergy(o) / softFrequency(o) / math.Pow(fieldFactor(o), 2)
	excess := max(0.94*quanta/(budget+0.5)-0.35+onset/2, 0)
	excess = min(excess*excess/(excess+onset/2), 3)
	if problem.Effective {
		excess /= 2
	}
	return math.Sqrt(1 + excess)
}

// Choose returns the scale for a whole sequence of cuts: that of the cut at which it is likely to end.
func Choose(problem search.Problem) float64 {
	o := problem.Oscillator
	scale := scaleFor(problem, 1.4*crystalEnergy(o)/softFrequency(o)+6)
	if scale < 1.04 || o.Model.Electrons == 2 && problem.Effective { // too little to pay for the elements off the diagonal, or already exact
		return 1
	}
	return scale
}
