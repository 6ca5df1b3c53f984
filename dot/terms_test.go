package dot_test

import (
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"reflect"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/fock"
	"github.com/anisodot/anisodot/hamiltonian"
	"github.com/anisodot/anisodot/internal/physics/model"
	"github.com/anisodot/anisodot/internal/physics/term"
	"github.com/anisodot/anisodot/solver"
	"github.com/anisodot/anisodot/spectrum"
)

// row takes a term through the tests below.
type row struct {
	// set gives the term its values, for a strength from 0.5 to 1.5. They should move the levels by about 1.
	set func(m *dot.Model, strength float64)
	// twin writes the term once more, by its formula.
	twin func(m dot.Model, w *twin)
	// units gives, for each parameter with a key in laboratory units, the powers of meV, nm and T in that key.
	units [][3]float64
}

// rows has one for every declared term, by its name.
func rows() map[string]row {
	return map[string]row{
		"trap": {
			set:  func(m *dot.Model, s float64) { m.Gamma = 0.85 * s },
			twin: func(dot.Model, *twin) {}, // every twin has it
		},
		"repulsion": {
			set:  func(m *dot.Model, s float64) { m.Lambda = 3 * s },
			twin: func(dot.Model, *twin) {}, // every twin has it
		},
		"magnetic field": {
			set:   func(m *dot.Model, s float64) { m.OmegaC = 1.5 * s },
			twin:  func(m dot.Model, w *twin) { w.omegaC = m.OmegaC },
			units: [][3]float64{{0, 0, 1}},
		},
		"Zeeman energy": {
			set:   func(m *dot.Model, s float64) { m.Zeeman, m.ZeemanX, m.ZeemanY = -0.6*s, 0.48*s, 0.64*s },
			twin:  func(_ dot.Model, w *twin) { w.zeeman = 1 },
			units: [][3]float64{{0, 0, 0}, {0, 0, 1}, {0, 0, 1}},
		},
		"varying Zeeman field": { // in the round dot, complex and with no parity
			set: func(m *dot.Model, s float64) {
				m.ZeemanAt[2], m.ZeemanAt[int(m.Gamma)] = formula(fmt.Sprint(s, "*(0.3 + 0.2*x^2)")), formula(fmt.Sprint(s, "*0.5*y"))
			},
			twin: func(m dot.Model, w *twin) {
				w.spinTerms = append(w.spinTerms, fieldTwin(func(x, y float64) (b [3]float64) {
					b[2], b[int(m.Gamma)] = 0.3+0.2*x*x, 0.5*y
					return b
				}))
			},
		},
		"Rashba term": {
			set: func(m *dot.Model, s float64) { m.Rashba, m.OmegaC = 0.4*s, 0.7*math.Floor(m.Gamma) },
			twin: func(m dot.Model, w *twin) {
				w.omegaC, w.spinTerms = m.OmegaC, append(w.spinTerms, rashbaTwin(m.Rashba))
			},
			units: [][3]float64{{1, 1, 0}},
		},
		"Dresselhaus term": { // at 45°, it is real
			set: func(m *dot.Model, s float64) { m.Dresselhaus, m.CrystalAngle = 0.4*s, 20+25*math.Floor(m.Gamma) },
			twin: func(m dot.Model, w *twin) {
				w.spinTerms = append(w.spinTerms, dresselhausTwin(m.Dresselhaus, m.CrystalAngle))
			},
			units: [][3]float64{{1, 1, 0}},
		},
		"cubic Rashba term": {
			set: func(m *dot.Model, s float64) { m.CubicRashba, m.OmegaC = 0.02*s, 0.7*math.Floor(m.Gamma) },
			twin: func(m dot.Model, w *twin) {
				w.omegaC, w.spinTerms = m.OmegaC, append(w.spinTerms, cubicTwin(m.CubicRashba))
			},
			units: [][3]float64{{1, 3, 0}},
		},
		"valley splitting": {
			set: func(m *dot.Model, s float64) {
				m.ValleySplitting, m.ValleySplittingAt, m.ValleyPhaseAt = 0.4*s, formula("0.1*exp(-y^2)"), formula("1 + tanh(x)")
			},
			twin: func(_ dot.Model, w *twin) {
				w.valley = func(x, y float64) complex128 { return cmplx.Rect(0.4+0.1*math.Exp(-y*y), 1+math.Tanh(x)) }
			},
			units: [][3]float64{{1, 0, 0}},
		},
		"thickness": {
			set: func(m *dot.Model, s float64) { m.Thickness = s * s },
			twin: func(m dot.Model, w *twin) {
				w.screening = func(q float64) float64 {
					z := q * m.Thickness / math.Sqrt2
					return math.Exp(z*z) * math.Erfc(z)
				}
			},
			units: [][3]float64{{0, 1, 0}},
		},
		"gate": {
			set: func(m *dot.Model, s float64) { m.GateDistance, m.Gates = 0.8*s, 1+int(m.Gamma) },
			twin: func(m dot.Model, w *twin) {
				w.screening = func(q float64) float64 {
					return []float64{1 - math.Exp(-2*q*m.GateDistance), math.Tanh(q * m.GateDistance)}[m.Gates-1]
				}
			},
			units: [][3]float64{{0, 1, 0}},
		},
		"Keldysh screening": {
			set: func(m *dot.Model, s float64) { m.KeldyshLength = 2 * s },
			twin: func(m dot.Model, w *twin) {
				w.screening = func(q float64) float64 { return 1 / (1 + q*m.KeldyshLength) }
			},
			units: [][3]float64{{0, 1, 0}},
		},
		"potential": { // odd in y, and in the round dot complex
			set: func(m *dot.Model, s float64) {
				m.Potential, _ = dot.NewFormula("trap + s*(0.1*x^4 + exp(-(y - 0.5)^2))", map[string]float64{"s": s}, nil)
				m.OmegaC = 0.7 * math.Floor(m.Gamma)
			},
			twin: func(m dot.Model, w *twin) {
				w.omegaC, w.potential = m.OmegaC, func(x, y float64) float64 { return 0.1*x*x*x*x + math.Exp(-(y-0.5)*(y-0.5)) }
			},
		},
		"barrier": {
			set: func(m *dot.Model, s float64) { m.BarrierHeight, m.BarrierWidth = 3*s, 0.6 },
			twin: func(m dot.Model, w *twin) {
				w.potential = func(x, _ float64) float64 { return m.BarrierHeight * math.Exp(-x*x/(2*m.BarrierWidth*m.BarrierWidth)) }
			},
			units: [][3]float64{{1, 0, 0}, {0, 1, 0}},
		},
		"tilt": {
			set:   func(m *dot.Model, s float64) { m.Tilt = 0.6 * s },
			twin:  func(m dot.Model, w *twin) { w.potential = func(x, _ float64) float64 { return -m.Tilt * x } },
			units: [][3]float64{{1, -1, 0}},
		},
	}
}

// with returns a plain dot with the row's term.
func (r row) with(electrons int, gamma, strength float64) dot.Model {
	m := dot.Model{Electrons: electrons, Gamma: gamma, Lambda: 2}
	r.set(&m, strength)
	return m
}

// small shrinks a cut for the terms whose valleys or spins multiply the states.
func (r row) small(excitations int) int {
	if hamiltonian.Flavours(r.with(2, 1, 1)) != (fock.Flavours{}) {
		return excitations / 2
	}
	return excitations
}

func eachTerm(t *testing.T, test func(*testing.T, model.Term, row)) {
	for _, term := range model.Declared() {
		t.Run(term.Name, func(t *testing.T) {
			t.Parallel()
			r, listed := rows()[term.Name]
			if !listed || !term.In(r.with(2, 1, 1)) {
				t.Fatalf("rows() needs a row that turns on the term %q", term.Name)
			}
			test(t, term, r)
		})
	}
}

func solve(t *testing.T, p spectrum.Problem) *spectrum.Result {
	t.Helper()
	result, err := spectrum.Solve(t.Context(), p, spectrum.Options{Threads: 1})
	if err != nil {
		t.Fatalf("%+v: %v", p.Dot, err)
	}
	return result
}

func energies(r *spectrum.Result) (all []float64) {
	for _, level := range r.Levels {
		all = append(all, level.Energy)
	}
	return all
}

func TestEveryTermIsDeclaredWhole(t *testing.T) {
	eachTerm(t, func(t *testing.T, term model.Term, _ row) {
		if term.Formula == "" || term.Potential == nil && term.Kinetic == nil && term.Kernel == nil && term.Zeeman == nil &&
			term.SpinCouplings == nil && term.ValleyCouplings == nil ||
			term.ClosedForm != nil && term.Potential == nil || term.Potential != nil && term.Classical == nil {
			t.Error("it needs a Formula; one of Potential, Kinetic, Kernel, Zeeman and the couplings; and Potential and Classical beside ClosedForm")
		}
	})
	// A field of the model that no term declares would be ignored in silence.
	var m dot.Model
	for _, term := range model.Declared() {
		for _, p := range term.Parameters {
			*p.Field(&m) = 1
		}
	}
	for field, value := range reflect.ValueOf(m).Fields() {
		if value.CanFloat() && value.IsZero() {
			t.Errorf("no registered term declares Model.%s", field.Name)
		}
	}
}

// The program uses its mirror sectors, real orbitals and mirrored maps here, and the twin none of them.
func TestEveryTermMatchesItsTwin(t *testing.T) {
	eachTerm(t, func(t *testing.T, _ model.Term, r row) {
		for _, gamma := range []float64{0.8, 1} {
			m, w := r.with(2, gamma, 1), twin{}
			r.twin(m, &w)
			want, density := w.of(m).pair()
			result := solve(t, spectrum.Problem{
				Dot: m, Basis: spectrum.Basis{Shells: twinShells}, States: spectrum.States{Levels: len(want), MixedSpin: w.hasSpinors()},
				Solver: spectrum.Solver{Tolerance: 1e-10}, Observe: spectrum.Observe{Levels: 1, Maps: true, Points: 41},
			})
			if got := energies(result); len(got) != len(want) || !floats.EqualApprox(got, want, 1e-9) {
				t.Fatalf("%+v:\ngot  %v\nwant %v", m, got, want)
			}
			if want[1]-want[0] < 1e-6 {
				continue // its density is an average
			}
			maps := result.Levels[0].Observables.Maps
			highest := 0.0
			for j, y := range maps.Y {
				for i, x := range maps.X {
					if highest = max(highest, density(x, y)); math.Abs(maps.Charge[j][i]-density(x, y)) > 1e-7 {
						t.Fatalf("%+v: the density at (%g, %g) is %g, want %g", m, x, y, maps.Charge[j][i], density(x, y))
					}
				}
			}
			if pin := maps.Conditional.Pin; math.Abs(maps.Integral(maps.Charge)-2) > 1e-5 || density(pin.X, pin.Y) < 0.999*highest {
				t.Errorf("%+v: the map holds %g electrons, and its maximum is put at %v", m, maps.Integral(maps.Charge), pin)
			}
		}
	})
}

// lowestWithoutShortcuts diagonalizes each spin in full, with no parity and nothing from another dot.
func lowestWithoutShortcuts(t *testing.T, m dot.Model, excitations, count int, part hamiltonian.Part) (all []float64) {
	t.Helper()
	basis, err := fock.NewFlavouredBasis(m.Electrons, fock.Cut{Excitations: &excitations}, fock.NoSymmetry, hamiltonian.Flavours(m))
	for _, sector := range basis.Sectors() {
		space, errSpace := basis.Space(sector)
		h, errOperator := hamiltonian.New(t.Context(), m, space, hamiltonian.Options{Part: part})
		found, errSolve := solver.Lowest(t.Context(), h, count, solver.Settings{Method: solver.Dense})
		err = errors.Join(err, errSpace, errOperator, errSolve)
		for _, level := range found {
			all = append(all, level.Value)
		}
	}
	if err != nil {
		t.Fatal(err)
	}
	slices.Sort(all)
	return all[:min(count, len(all))]
}

// The term comes on, grows, and goes off again, and then stays while the trap and the repulsion change.
func (r row) path(electrons int) (models []dot.Model) {
	plain := dot.Model{Electrons: electrons, Gamma: 0.8, Lambda: 2}
	models = []dot.Model{plain, r.with(electrons, 0.8, 0.5), r.with(electrons, 0.8, 1.5), r.with(electrons, 0.8, 0.5), plain}
	for _, change := range [][2]float64{{1, 1}, {0.7, 1}, {0.7, 0.3}, {1, 2}} {
		m := r.with(electrons, 1, 1)
		m.Gamma, m.Lambda = m.Gamma*change[0], m.Lambda*change[1]
		models = append(models, m)
	}
	return models
}

func TestASweepOfEveryTermGivesTheLevelsWithoutShortcuts(t *testing.T) {
	eachTerm(t, func(t *testing.T, _ model.Term, r row) {
		excitations, levels := r.small(6), 3
		var problems []spectrum.Problem
		for _, m := range r.path(2) {
			problems = append(problems, spectrum.Problem{
				Dot: m, Basis: spectrum.Basis{Excitations: new(excitations)}, States: spectrum.States{Levels: levels},
				Solver: spectrum.Solver{Method: spectrum.MethodDavidson},
			})
		}
		err := spectrum.Sweep(t.Context(), problems, spectrum.Options{Threads: 1}, func(i int, result *spectrum.Result, err error) error {
			if err != nil || result.Levels[0].MixedSpin && !hamiltonian.Flavours(problems[i].Dot).Spins {
				return err // a dot that conserves S, listed like its neighbours
			}
			if want := lowestWithoutShortcuts(t, problems[i].Dot, excitations, levels, hamiltonian.Whole); !floats.EqualApprox(energies(result), want, 1e-9) {
				t.Errorf("%+v:\ngot  %v\nwant %v", problems[i].Dot, energies(result), want)
			}
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
	})
}

// A sweep that trusts a false bound is wrong only if a level happens to come down unseen. This needs no such luck.
func TestNoEigenvalueFallsBelowTheBoundOfItsTerms(t *testing.T) {
	eachTerm(t, func(t *testing.T, _ model.Term, r row) {
		models := r.path(3)
		var spectra [][]float64
		for _, m := range models {
			spectra = append(spectra, lowestWithoutShortcuts(t, m, r.small(3), 1000, hamiltonian.WithoutZeeman))
		}
		for a, from := range models {
			for b, to := range models {
				bound, allowed := model.NewMinimax(from, to)
				for i := 0; allowed && i < len(spectra[a]); i++ {
					if spectra[b][i] < bound.Lowest(spectra[a][i])-1e-10 {
						t.Fatalf("from %+v to %+v, level %d falls to %g, below %g", from, to, i, spectra[b][i], bound.Lowest(spectra[a][i]))
					}
				}
			}
		}
	})
}

// A triplet has no cusp, so the bare interaction comes close to the limit too.
func TestTheEffectiveInteractionOfEveryTermHasTheBareLimit(t *testing.T) {
	eachTerm(t, func(t *testing.T, term model.Term, r row) {
		p := spectrum.Problem{Dot: r.with(2, 0.8, 1), Basis: spectrum.Basis{Excitations: new(17)}, States: spectrum.States{Levels: 1, Spins: []float64{1}}}
		if r.small(2) < 2 { // the field selects the triplet where no sector can
			p.Dot.Zeeman, p.Dot.ValleySplitting, p.States.Spins, p.Basis.Excitations = 8, 20*p.Dot.ValleySplitting, nil, new(15)
		}
		bare := solve(t, p).Levels[0].Energy
		if p.Basis.Interaction = spectrum.InteractionEffective; !term.AllowsEffective {
			if p.Validate() == nil {
				t.Error("the effective interaction is not refused")
			}
		} else if effective := solve(t, p).Levels[0].Energy; math.Abs(effective-bare) > 2e-3 {
			t.Errorf("%.6f against the bare %.6f", effective, bare)
		}
	})
}

// A free electron in a trap of one hartree is in atomic units. The hartree, the Bohr radius
// and the atomic unit of field are CODATA 2022's own entries, in meV, nm and T.
func TestEveryLaboratoryKeyIsOneInAtomicUnits(t *testing.T) {
	atomic := [3]float64{27211.386245981, 0.0529177210544, 2.35051757077e5}
	eachTerm(t, func(t *testing.T, term model.Term, r row) {
		d := dot.Device{Electrons: 1, Material: dot.Material{EffectiveMass: 1, Permittivity: 1}, HbarOmega: atomic[0], Field: atomic[2]}
		parameters := slices.DeleteFunc(term.Parameters, func(p declaredParameter) bool { return p.Convert == nil })
		if len(parameters) != len(r.units) {
			t.Fatalf("the row has units for %d of %d laboratory keys", len(r.units), len(parameters))
		}
		for i, p := range parameters {
			*p.Laboratory.Field(&d) = math.Pow(atomic[0], r.units[i][0]) * math.Pow(atomic[1], r.units[i][1]) * math.Pow(atomic[2], r.units[i][2])
		}
		d.Material.GFactor *= 2 // μB is half an atomic unit
		m, _, err := d.Model()
		for _, p := range parameters {
			if got := *p.Field(&m); err != nil || math.Abs(got-1) > 1e-9 {
				t.Errorf("%s is %v: %v", p.Name, got, err)
			}
		}
	})
}

type declaredParameter = term.Parameter[dot.Model, dot.Device]

// The numbers are from a sinc grid.
func TestOneElectronInATiltedDoubleDot(t *testing.T) {
	m := dot.Model{Electrons: 1, Gamma: 1, BarrierHeight: 3, BarrierWidth: 0.6, Tilt: 0.2}
	got := energies(solve(t, spectrum.Problem{Dot: m, Basis: spectrum.Basis{Shells: 45}, States: spectrum.States{Levels: 2}}))
	if !floats.EqualApprox(got, []float64{2.24663797, 2.77828572}, 1e-8) {
		t.Errorf("got %v", got)
	}
}
