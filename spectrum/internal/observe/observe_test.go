package observe

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/observable"
	"github.com/anisodot/anisodot/solver"
	"github.com/anisodot/anisodot/spectrum/internal/search"
)

func TestDensitiesCountTheElectronsAndEnergiesAddUp(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 40 {
		o := randomObserver(t, random)
		n := float64(o.problem.Model.Electrons)
		for i, v := range o.all(t, 61) {
			level, m, c := o.solution.Levels()[i], v.Maps, v.Maps.Conditional
			twoM := math.Copysign(float64(o.engine.Blocks[level.Block].TwoS), -o.problem.Model.Zeeman+0)
			near(t, "energy", v.Kinetic+v.Confinement+v.Interaction+v.Zeeman, level.Energy, 1e-10)
			near(t, "occupations", floats.Sum(v.NaturalOccupations), n, 1e-10)
			near(t, "charge", m.Integral(m.Charge), n, 1e-5)
			near(t, "spin", m.Integral(m.Spin), twoM, 1e-5)
			near(t, "conditional", c.Integral(c.Total), n-1, 1e-4)
			near(t, "↑ beside ↑", c.Integral(c.UpUp), c.PinnedUp*((n+twoM)/2-1), 1e-4)
			near(t, "↑ beside ↓", c.Integral(c.DownUp), (1-c.PinnedUp)*(n+twoM)/2, 1e-4)
		}
		if t.Failed() {
			t.Fatalf("%+v", o.problem)
		}
	}
}

// Without repulsion, three electrons fill (0,0)² (1,0).
func TestFreeElectronsHaveClosedForms(t *testing.T) {
	const wx, wy = 0.8, 1.25
	v := solved(t, newProblem(dot.Model{Electrons: 3, Gamma: 0.8}, 3, 1), 1).all(t, 101)[0]
	near(t, "x²", v.X2, 2.5/wx, 1e-9)
	near(t, "y²", v.Y2, 1.5/wy, 1e-9)
	near(t, "kinetic", v.Kinetic, (2.5*wx+1.5*wy)/2, 1e-9)
	near(t, "confinement", v.Confinement, v.Kinetic, 1e-9)
	near(t, "interaction", v.Interaction, 0, 0)
	near(t, "entropy", v.Entropy, math.Log(3)-2*math.Ln2/3, 1e-9)
	if !floats.EqualApprox(v.NaturalOccupations[:3], []float64{2, 1, 0}, 1e-9) || v.L != nil || v.Degeneracy != 1 ||
		fmt.Sprint(v.Configurations) != "[(0,0)² (1,0)]" {
		t.Errorf("got %+v", v)
	}
	m, pin := v.Maps, v.Maps.Conditional.Pin
	near(t, "pin", math.Hypot(pin.X, pin.Y), 0, 0) // 2 (1 + ξ²) exp(−ξ²) is flat at its top
	for _, at := range [][2]int{{50, 50}, {61, 47}, {33, 70}} {
		x, y := m.X[at[0]], m.Y[at[1]]
		lowest := math.Exp(-wx*x*x-wy*y*y) / math.Pi
		near(t, "charge", m.Charge[at[1]][at[0]], (2+2*wx*x*x)*lowest, 1e-7)
		near(t, "spin", m.Spin[at[1]][at[0]], 2*wx*x*x*lowest, 1e-7)
		near(t, "exchange hole", m.Conditional.UpUp[at[1]][at[0]], wx*(x-pin.X)*(x-pin.X)*lowest/(1+wx*pin.X*pin.X), 1e-7)
	}
}

func TestThePinTakesTheFirstOfEqualMaxima(t *testing.T) {
	// One electron's first excited density is highest at one oscillator length: on a ring, or at two points.
	for gamma, want := range map[float64]observable.Point{1: {X: 1}, 0.64: {X: 1.25}, 1 / 0.64: {Y: 1.25}} {
		pin := solved(t, newProblem(dot.Model{Electrons: 1, Gamma: gamma}, 2, 2), 1).all(t, 101)[1].Maps.Conditional.Pin
		near(t, fmt.Sprint("distance of ", pin), math.Hypot(pin.X-want.X, pin.Y-want.Y), 0, 1e-4)
	}
	// The state (1,1) is highest at four points off the axes.
	corner := solved(t, newProblem(dot.Model{Electrons: 1, Gamma: 0.8}, 2, 5), 1).all(t, 21)[4].Maps.Conditional.Pin
	near(t, "corner", math.Hypot(corner.X-math.Sqrt(1.25), corner.Y-math.Sqrt(0.8)), 0, 1e-4)
	problem := newProblem(dot.Model{Electrons: 1, Gamma: 1, Tilt: -0.7}, 12, 1)
	near(t, "tilted pin", solved(t, problem, 1).all(t, 101)[0].Maps.Conditional.Pin.X, -0.7, 1e-4)
}

func TestDerivativesOfTheEnergyAreExpectationValues(t *testing.T) {
	const step = 1e-4
	problem := newProblem(dot.Model{Electrons: 3, Gamma: 0.7, Lambda: 2, OmegaC: 0.5, BarrierHeight: 1, BarrierWidth: 0.5}, 5, 2)
	slope := func(level int, change func(*dot.Model, float64)) (difference float64) {
		for _, side := range []float64{-1, 1} {
			moved := problem
			change(&moved.Model, side*step)
			difference += side * solved(t, moved, 1).solution.Levels()[level].Energy
		}
		return difference / (2 * step)
	}
	for i, v := range solved(t, problem, 1).all(t, 0) {
		near(t, "λ dE/dλ", v.Interaction, 2*slope(i, func(m *dot.Model, d float64) { m.Lambda += d }), 1e-7)
	}
	// In the symmetric gauge dH/dωc = L/2 + ωc r²/4, once the basis is complete.
	problem = newProblem(dot.Model{Electrons: 2, Gamma: 0.7, OmegaC: 0.8}, 4, 4)
	for i, v := range solved(t, problem, 1).all(t, 0) {
		near(t, "dE/dωc", v.Lz/2+0.8*(v.X2+v.Y2)/4, slope(i, func(m *dot.Model, d float64) { m.OmegaC += d }), 1e-7)
	}
}

func TestTheVirialTheoremIsApproached(t *testing.T) {
	before := math.Inf(1)
	for _, excitations := range []int{2, 6, 10, 14} {
		problem := newProblem(dot.Model{Electrons: 3, Gamma: 0.8, Lambda: 2}, excitations, 1)
		problem.Sectors = problem.Sectors[7:]
		v := solved(t, problem, 1).all(t, 0)[0]
		defect := math.Abs(2*v.Kinetic - 2*v.Confinement + v.Interaction)
		if defect > before/2 {
			t.Errorf("excitations = %d: the defect went from %g to %g", excitations, before, defect)
		}
		before = defect
	}
	near(t, "defect", before, 0, 1e-2)
}

func TestStrengthGathersInTheKohnModes(t *testing.T) {
	for _, omegaC := range []float64{0, 0.6} {
		model := dot.Model{Electrons: 2, Gamma: 0.8, Lambda: 2, OmegaC: omegaC}
		wx, wy := model.Frequencies()
		sum, difference := math.Hypot(wx+wy, omegaC), math.Hypot(wx-wy, omegaC)
		missing := [2]float64{math.Inf(1), math.Inf(1)}
		for _, excitations := range []int{2, 6, 10} {
			problem := newProblem(model, excitations, 12)
			problem.Sectors = problem.Sectors[:problem.Group().Labels()]
			o := solved(t, problem, 1)
			levels := o.solution.Levels()
			all, kohn := [2]float64{}, [2]float64{}
			for i, v := range o.all(t, 0) {
				floats.Add(all[:], []float64{v.StrengthX, v.StrengthY})
				if gap := levels[i].Energy - levels[0].Energy; min(math.Abs(gap-(sum-difference)/2), math.Abs(gap-(sum+difference)/2)) < 0.02 {
					floats.Add(kohn[:], []float64{v.StrengthX, v.StrengthY})
				}
			}
			for axis := range 2 {
				now := math.Abs(all[axis] - 2)
				if now > missing[axis] || excitations > 2 && kohn[axis] < 0.999*all[axis] {
					t.Errorf("ωc = %g, excitations = %d: strengths %v, in the Kohn modes %v", omegaC, excitations, all, kohn)
				}
				missing[axis] = now
			}
		}
		near(t, "sum rule", max(missing[0], missing[1]), 0, 0.02)
	}
}

func TestTheSumRuleHoldsFromADegenerateGroundLevel(t *testing.T) {
	x, y := 0.0, 0.0
	for _, v := range solved(t, newProblem(dot.Model{Electrons: 4, Gamma: 1}, 1, 100), 1).all(t, 0) {
		x, y = x+v.StrengthX, y+v.StrengthY
	}
	near(t, "x", x, 4, 1e-10)
	near(t, "y", y, 4, 1e-10)
}

func labelsOf(values []*observable.Values) (labels []int) {
	for _, v := range values {
		if v.L == nil {
			return nil
		}
		labels = append(labels, *v.L)
	}
	return labels
}

func TestAngularMomentumLabels(t *testing.T) {
	check := func(problem search.Problem, want ...int) {
		t.Helper()
		if got := labelsOf(solved(t, problem, 1).all(t, 0)); !slices.Equal(got, want) {
			t.Errorf("%+v: L = %v, want %v", problem.Model, got, want)
		}
	}
	// The third shell has L = 0 and 2 in one sector. The Fock–Darwin levels are (2n + |L| + 1) Ω + L ωc/2.
	check(newProblem(dot.Model{Electrons: 1, Gamma: 1}, 4, 6), 0, 1, 1, 0, 2, 2)
	check(newProblem(dot.Model{Electrons: 1, Gamma: 1, OmegaC: 0.3}, 4, 6), 0, -1, 1, -2, 0, 2)
	check(newProblem(dot.Model{Electrons: 1, Gamma: 1, OmegaC: -0.3}, 4, 6), 0, 1, -1, 2, 0, -2)
	check(newProblem(dot.Model{Electrons: 1, Gamma: 1, OmegaC: -1e-7}, 4, 3), 0, 1, -1)
	// At ωc = 2/√3 the two modes are as 1 to 3, and L = 1 meets L = −3.
	check(newProblem(dot.Model{Electrons: 1, Gamma: 1, OmegaC: 2 / math.Sqrt(3)}, 4, 5), 0, -1, -2, -3, 1)
	for _, effective := range []bool{false, true} {
		problem := newProblem(dot.Model{Electrons: 2, Gamma: 1, Lambda: 1}, 8, 7)
		problem.Effective = effective
		check(problem, 0, 1, 1, 1, 1, 2, 2) // relative 0 and ±1, the centre of mass's ±1, relative ±2
	}
	weighted := newProblem(dot.Model{Electrons: 2, Gamma: 1, Lambda: 1}, 4, 1)
	weighted.Cut.WeightY = 2
	check(weighted)
	check(newProblem(dot.Model{Electrons: 2, Gamma: 1, Tilt: 0.1}, 4, 1))
	if whole(0.9, 0.81) != nil || whole(1, 2) != nil {
		t.Error("a mixed state was given a label")
	}
}

// The mirror sectors cannot tell |L| from its neighbours in twos, and a weak field can.
func TestLabelsWithoutAFieldMatchThoseInAWeakOne(t *testing.T) {
	var counts [2]map[int]int
	for i, omegaC := range []float64{0, 1e-4} {
		counts[i] = map[int]int{}
		for _, label := range labelsOf(solved(t, newProblem(dot.Model{Electrons: 4, Gamma: 1, Lambda: 2, OmegaC: omegaC}, 2, 200), 1).all(t, 0)) {
			counts[i][max(label, -label)]++
		}
	}
	if len(counts[0]) < 4 || fmt.Sprint(counts[0]) != fmt.Sprint(counts[1]) {
		t.Errorf("levels by |L|: %v", counts)
	}
}

func flatten(values []*observable.Values) (numbers []float64, words string) {
	for _, v := range values {
		c := v.Maps.Conditional
		numbers = append(numbers, v.Entropy, v.X2, v.Y2, v.Kinetic, v.Confinement, v.Interaction, v.Lz, v.StrengthX, v.StrengthY, c.PinnedUp)
		numbers = append(numbers, slices.Concat(slices.Concat(v.Maps.Charge, v.Maps.Spin, c.UpUp, c.UpDown, c.DownUp, c.DownDown)...)...)
		numbers = append(numbers, v.NaturalOccupations...)
		for _, configuration := range v.Configurations {
			numbers = append(numbers, configuration.Weight)
		}
		words += fmt.Sprintln(v.Degeneracy, v.Configurations, c.Pin, v.Maps.X[0], v.Maps.Y[0])
	}
	return numbers, words + fmt.Sprint(labelsOf(values))
}

// Each solver picks its own mixture of degenerate levels, and the last group here is cut short.
func TestEverySolverAndStorageGivesTheSameValues(t *testing.T) {
	for _, model := range []dot.Model{
		{Electrons: 3, Gamma: 1, Lambda: 2}, {Electrons: 3, Gamma: 1}, {Electrons: 3, Gamma: 0.7, Lambda: 3, OmegaC: 0.4},
	} {
		problem := newProblem(model, 5, 4)
		problem.Method, problem.Tolerance = solver.Dense, 1e-8
		wantNumbers, wantWords := flatten(solved(t, problem, 1).all(t, 21))
		for i := range 4 {
			problem.Method, problem.Stored = []solver.Method{solver.Davidson, solver.Lanczos}[i/2], i%2 == 1
			numbers, words := flatten(solved(t, problem, 1).all(t, 21))
			if words != wantWords || !floats.EqualApprox(numbers, wantNumbers, 1e-6) {
				t.Errorf("%+v:\ngot  %swant %s", problem, words, wantWords)
			}
		}
	}
}

func TestOneThreadOfANewEngineGivesTheSameValues(t *testing.T) {
	problem := newProblem(dot.Model{Electrons: 4, Gamma: 1, Lambda: 1}, 14, 1)
	problem.Sectors = problem.Sectors[:1]
	o := solved(t, problem, 2)
	if o.engine.Threads() != 2 {
		t.Fatal("the problem is too small for two threads")
	}
	numbers, words := flatten(o.all(t, 21))
	o = New(search.New(search.NewLayout(o.problem, 1, math.Inf(1))), o.solution)
	if alone, aloneWords := flatten(o.all(t, 21)); words != aloneWords || !floats.EqualApprox(numbers, alone, 1e-11) {
		t.Errorf("two threads: %s\none: %s", words, aloneWords)
	}
}

func TestLeadingConfigurationsAreTheStartOfTheWholeList(t *testing.T) {
	o := solved(t, newProblem(dot.Model{Electrons: 4, Gamma: 1, Lambda: 3}, 4, 3), 1)
	for _, group := range Groups(o.solution, 3) {
		all, total := o.leading(group, 1000), 0.0
		for i, c := range all {
			if total += c.Weight; i > 0 && c.Weight > all[i-1].Weight+1e-6 {
				t.Errorf("%v is heavier than %v", c, all[i-1])
			}
		}
		near(t, "weights", total, 1, 1e-4)
		for count := 1; count < 8; count++ {
			if got := o.leading(group, count); fmt.Sprint(got) != fmt.Sprint(all[:count]) {
				t.Errorf("got %v, want %v", got, all[:count])
			}
		}
	}
}

func TestAKeptStateOutlivesItsSolutionAndRefusesBadPins(t *testing.T) {
	o := solved(t, newProblem(dot.Model{Electrons: 2, Gamma: 0.8, Lambda: 1}, 4, 1), 1)
	v := o.all(t, 21)[0]
	clear(o.solution.Levels()[0].Vector)
	var pins sync.WaitGroup
	for range 3 {
		pins.Go(func() {
			again, err := v.State.Conditional(t.Context(), v.Maps.Conditional.Pin)
			if err != nil || !slices.Equal(slices.Concat(again.Total...), slices.Concat(v.Maps.Conditional.Total...)) {
				t.Errorf("the same pin gave another density, or %v", err)
			}
		})
	}
	pins.Wait()
	node := solved(t, newProblem(dot.Model{Electrons: 1, Gamma: 0.8}, 4, 2), 1).all(t, 21)[1].State
	for _, x := range []float64{0, 50, 1e300, math.Inf(1), math.NaN()} {
		if _, err := node.Conditional(t.Context(), observable.Point{X: x}); !errors.As(err, new(*dot.InputError)) {
			t.Errorf("a pin at x = %g gave %v", x, err)
		}
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	_, pinErr := v.State.Conditional(cancelled, observable.Point{})
	if _, err := o.Levels(cancelled, Settings{Levels: 1, Configurations: 1}); !errors.Is(err, context.Canceled) || !errors.Is(pinErr, context.Canceled) {
		t.Errorf("cancelling gave %v and %v", err, pinErr)
	}
	if _, err := o.Levels(t.Context(), Settings{Levels: 1, Configurations: 1}); err == nil {
		t.Error("the parts of a spoilt vector's energy passed their check")
	}
}
