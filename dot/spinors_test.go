package dot_test

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/spectrum"
)

func formula(text string) dot.Formula {
	f, err := dot.NewFormula(text, nil, nil)
	if err != nil {
		panic(err)
	}
	return f
}

func inCut(m dot.Model, excitations, levels int) spectrum.Problem {
	return spectrum.Problem{Dot: m, Basis: spectrum.Basis{Excitations: &excitations}, States: spectrum.States{Levels: levels}, Solver: spectrum.Solver{Tolerance: 1e-9}}
}

func TestAllTermsTogetherHaveTheTwinsSpinsValleysAndDipoles(t *testing.T) {
	t.Parallel()
	const levels = 12
	m := dot.Model{
		Electrons: 2, Gamma: 0.8, Lambda: 2, OmegaC: 0.7, Tilt: 0.2, Zeeman: -0.1, ZeemanY: 0.06, ZeemanAt: [3]dot.Formula{formula("0.1 + 0.05*y")},
		Rashba: 0.15, Dresselhaus: 0.1, CrystalAngle: 20, CubicRashba: 0.02, ValleySplitting: 0.23, ValleyPhaseAt: formula("0.8*tanh(x - 0.3)"),
	}
	phase := func(x, _ float64) complex128 { return cmplx.Rect(1, 0.8*math.Tanh(x-0.3)) }
	w := twin{
		omegaC: m.OmegaC, potential: func(x, _ float64) float64 { return -m.Tilt * x },
		valley: func(x, y float64) complex128 { return 0.23 * phase(x, y) },
		spinTerms: []func(*spinors){
			rashbaTwin(0.15), dresselhausTwin(0.1, 20), cubicTwin(0.02), fieldTwin(func(_, y float64) [3]float64 { return [3]float64{0.1 + 0.05*y, 0.06, -0.1} }),
		},
	}.of(m).withSpinors()
	want, states := w.states()
	one, sx, sy, sz := pauli()
	unit := w.local(func(_, _ float64) complex128 { return 1 })
	x, upper := w.product(w.local(func(x, _ float64) complex128 { return complex(x, 0) }), one, one), w.valleyTerm(phase)
	for i, level := range solve(t, spectrum.Problem{
		Dot: m, Basis: spectrum.Basis{Shells: twinShells}, States: spectrum.States{Levels: levels}, Solver: spectrum.Solver{Tolerance: 1e-10}, Observe: spectrum.Observe{Levels: levels},
	}).Levels {
		psi, squared := states[i], 0.0
		for _, sigma := range []matrix{sx, sy, sz} {
			image := onBoth(w.product(unit, sigma, one), psi)
			squared += real(inner(image, image)) / 4
		}
		mean := func(operator matrix) float64 { return real(inner(psi, onBoth(operator, psi))) }
		v, dipole := level.Observables, cmplx.Abs(inner(psi, onBoth(x, states[0])))
		got := []float64{level.Energy, level.SpinSquared, level.SpinZ, *level.UpperValley, v.StrengthX, v.Valley, v.Kinetic + v.Confinement + v.Interaction + v.Zeeman + v.SpinOrbit + v.Valley}
		expected := []float64{want[i], squared, mean(w.product(unit, sz, one)) / 2, 1 + mean(upper)/2, 2 * (want[i] - want[0]) * dipole * dipole, 0.23 * mean(upper) / 2, want[i]}
		if !floats.EqualApprox(got, expected, 1e-7) {
			t.Errorf("level %d:\ngot  %v\nwant %v", i, got, expected)
		}
	}
}

func TestOddElectronsWithoutAFieldComeInKramersPairs(t *testing.T) {
	t.Parallel()
	for trial := range 9 {
		random := rand.New(rand.NewPCG(14, uint64(trial)))
		m := dot.Model{
			Electrons: 3, Gamma: 1 - 0.4*random.Float64(), Lambda: 3 * random.Float64(), Tilt: 0.2 * float64(trial%2), Rashba: 0.3 * random.Float64(),
			Dresselhaus: 0.2 * float64(trial/3), CrystalAngle: 45 * float64(random.IntN(3)) / 2, CubicRashba: 0.02 * random.Float64(),
		}
		p := inCut(m, 3, 6)
		p.Solver.Method = []spectrum.Method{spectrum.MethodDense, spectrum.MethodDavidson, spectrum.MethodLanczos}[trial%3]
		levels := solve(t, p).Levels
		for i := 0; i < 6; i += 2 {
			a, b := levels[i], levels[i+1]
			if math.Abs(a.Energy-b.Energy) > 1e-9 || math.Abs(a.SpinZ+b.SpinZ) > 1e-6 || i > 0 && a.Energy-levels[i-1].Energy < 1e-6 {
				t.Errorf("%+v: levels %d and %d are no pair: %+v, %+v", m, i, i+1, a, b)
			}
		}
	}
}

// The tiny strength keeps the spin orbitals, and moves no level by as much as the test can see.
func TestSpinOrbitTermsOfNoStrengthGiveEachMultipletsComponents(t *testing.T) {
	t.Parallel()
	p := inCut(dot.Model{Electrons: 3, Gamma: 0.7, Lambda: 2, OmegaC: 0.4, Zeeman: 0.03}, 4, 10)
	p.States.Components = true
	want := solve(t, p).Levels
	for _, strength := range []float64{0, 1e-9} {
		p.Dot.Rashba, p.Dot.Dresselhaus, p.Dot.CubicRashba, p.States = strength, strength, strength, spectrum.States{Levels: 10, MixedSpin: true}
		for i, got := range solve(t, p).Levels {
			if w := want[i]; !floats.EqualApprox([]float64{got.Energy, got.SpinSquared, got.SpinZ}, []float64{w.Energy, w.Spin * (w.Spin + 1), w.SpinZ}, 1e-8) {
				t.Errorf("strength %g, level %d: got %+v, want %+v", strength, i, got, w)
			}
		}
	}
}

// With uniform valleys, a level is one of the plain dot with some electrons lifted by the splitting.
func TestAUniformValleyPhaseChangesNothing(t *testing.T) {
	t.Parallel()
	m := dot.Model{Electrons: 2, Gamma: 0.8, Lambda: 2}
	singlet := solve(t, inCut(m, 6, 1)).Levels[0].Energy
	m.ValleySplitting = 0.05
	for _, phase := range []string{"0", "1.1", "pi", "-2 + 0*x"} {
		m.ValleyPhaseAt = formula(phase)
		for i, level := range solve(t, inCut(m, 6, 4)).Levels {
			upper := []float64{0, 1, 1, 2}[i] // a singlet and a valley triplet in the middle
			if math.Abs(level.Energy-singlet-0.05*(upper-1)) > 1e-9 || math.Abs(*level.UpperValley-upper) > 1e-7 {
				t.Errorf("phase %s, level %d: %+v with %g in the upper valley", phase, i, level, *level.UpperValley)
			}
		}
	}
}

func TestTheFieldsAngleTurnsTheZeemanEnergyThroughTheGTensor(t *testing.T) {
	for _, polar := range []float64{0, 30, 90, 135} {
		d, _ := dot.PresetDevice("Ge")
		d.Electrons, d.HbarOmega, d.Field, d.FieldPolarAngle, d.FieldAzimuth = 1, 2, 0.1, polar, 25
		m, units, err := d.Model()
		if err != nil {
			t.Fatal(err)
		}
		p := inCut(m, 2, 2)
		p.States.Components = true
		sin, cos := math.Sincos(polar * math.Pi / 180)
		levels := energies(solve(t, p))
		if got, want := (levels[1]-levels[0])*units.Energy, 0.05788381798*0.1*math.Hypot(20.46*cos, 0.18*sin); math.Abs(got-want) > 1e-9 {
			t.Errorf("at %g°: the splitting is %g meV, want %g", polar, got, want)
		}
	}
}
