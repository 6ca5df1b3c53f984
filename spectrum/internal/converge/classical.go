package converge

import (
	"math"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/physics/model"
	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/spectrum/internal/search"
)

// softFrequency is about the lower of ωx and ωy, without a kink where they cross.
func softFrequency(m dot.Model) float64 {
	const power = -6
	x, y := m.Frequencies()
	return math.Pow((math.Pow(x, power)+math.Pow(y, power))/2, 1.0/power)
}

// crystalEnergy is the confinement energy of N point charges at rest in the soft
// direction of the trap. By the virial theorem it is a third of their energy,
// which 0.6 N (N − 1)^0.82 (λω)^⅔ gives within 4% for rings and chains of 2 to 6.
func crystalEnergy(m dot.Model) float64 {
	n := float64(m.Electrons)
	return 0.2 * n * math.Pow(n-1, 0.82) * math.Pow(m.Lambda*softFrequency(m), 2.0/3)
}

// wellQuanta is what it takes to carry the electrons to the wells that the potentials make,
// when a quantum along each axis has the given weight.
func wellQuanta(m dot.Model, weightX, weightY int) float64 {
	x, y := m.Frequencies()
	c := model.Of(m).Classical()
	return float64(m.Electrons) * (float64(weightX)*x*c.ShiftX*c.ShiftX + float64(weightY)*y*c.ShiftY*c.ShiftY) / 2
}

// openEnergy is all that relaxing could gain for a state that has only just entered the cut.
func openEnergy(m dot.Model) float64 {
	return crystalEnergy(m) + model.Of(m).Classical().Height + wellQuanta(m, 1, 1)
}

// fieldFactor is how many more quanta a displacement takes in the field: the
// orbitals shrink, and the displaced state also circulates.
func fieldFactor(m dot.Model) float64 {
	x, y := m.Frequencies()
	ratio := m.OmegaC / (x + y)
	return (1 + 2*ratio*ratio) / math.Hypot(1, ratio)
}

// classicalQuanta is about how many the ground state's arrangement has, as a cost of the problem's cut.
func classicalQuanta(problem search.Problem) float64 {
	m := problem.Model
	x, y := m.Frequencies()
	softWeight := problem.Cut.WeightX
	if y < x {
		softWeight = problem.Cut.WeightY
	}
	return fieldFactor(m) * (float64(softWeight)*crystalEnergy(m)/min(x, y) + wellQuanta(m, problem.Cut.WeightX, problem.Cut.WeightY))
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
	x, y := problem.Model.Frequencies()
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
	m := problem.Model
	// A field holds the orbitals to its own length, however far apart they are.
	quanta := crystalEnergy(m) / softFrequency(m) / math.Pow(fieldFactor(m), 2)
	excess := max(0.94*quanta/(budget+0.5)-0.35+onset/2, 0)
	excess = min(excess*excess/(excess+onset/2), 3)
	if problem.Effective {
		excess /= 2
	}
	return math.Sqrt(1 + excess)
}

// Choose returns the scale for a whole sequence of cuts: that of the cut at which it is likely to end.
func Choose(problem search.Problem) float64 {
	m := problem.Model
	scale := scaleFor(problem, 1.4*crystalEnergy(m)/softFrequency(m)+6)
	if scale < 1.04 || m.Electrons == 2 && problem.Effective { // too little to pay for the elements off the diagonal, or already exact
		return 1
	}
	return scale
}
