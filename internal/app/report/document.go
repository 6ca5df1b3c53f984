// Package report holds the results of a job as one plain Document, and writes
// it as JSON, CSV or a table.
package report

import (
	"cmp"
	"context"
	"encoding/json"
	"io"
	"slices"
	"strings"

	"github.com/anisodot/anisodot/internal/app/cut"
	"github.com/anisodot/anisodot/internal/app/input"
	"github.com/anisodot/anisodot/spectrum"
)

// formatVersion changes only when a JSON field changes its meaning.
const formatVersion = 1

// notComputed is the Error of a point that the run never finished.
const notComputed = "not computed"

// momentumKey names L as a key, a label and an observable.
const momentumKey = "angular_momentum"

// The values of EnergyUnit.
const (
	dimensionless = "hbar_omega0"
	MeV           = "meV"
)

// Document is everything that a run reports. It holds no times or dates, so
// equal results give equal bytes.
type Document struct {
	Format        int            `json:"format"`
	Version       string         `json:"version"`
	EnergyUnit    string         `json:"energy_unit"`
	LengthUnit    string         `json:"length_unit"`
	Hold          string         `json:"hold"`
	Material      string         `json:"material,omitempty"`
	Swept         []string       `json:"swept"`
	Shape         []int          `json:"shape,omitempty"`       // the number of values of each swept key
	Logarithmic   []string       `json:"logarithmic,omitempty"` // the swept keys that are spaced so
	Derived       []string       `json:"derived,omitempty"`     // the parameters computed from laboratory units
	States        States         `json:"states"`
	Tolerance     float64        `json:"tolerance"`
	Accuracy      float64        `json:"accuracy,omitempty"`
	GapAccuracy   float64        `json:"gap_accuracy,omitempty"`
	GapFloor      float64        `json:"gap_floor,omitempty"`
	DefaultCut    bool           `json:"default_cut,omitempty"`
	QuickCut      bool           `json:"quick_cut,omitempty"` // the default is the first release's one small cut
	Points        []Point        `json:"points"`
	Transitions   []Transition   `json:"transitions,omitempty"`
	Anticrossings []Anticrossing `json:"anticrossings,omitempty"`
	Terms

	complete bool // see cut.Complete
}

// States is the selection that the input asked for.
type States struct {
	Levels int       `json:"levels"`
	Spins  []float64 `json:"spin,omitempty"`
	Parities
	Momenta    []int `json:"angular_momentum,omitempty"` // nil if it is swept
	AllMomenta bool  `json:"all_angular_momenta,omitempty"`
	Components bool  `json:"components,omitempty"`
}

// Parities are +1 or −1, or 0 where not conserved or not selected.
type Parities struct {
	ParityX int `json:"parity_x,omitempty"`
	ParityY int `json:"parity_y,omitempty"`
	Parity  int `json:"parity,omitempty"`
}

// Symmetry labels a sector.
type Symmetry struct {
	Spin float64 `json:"spin"`
	Parities
	L Optional[int] `json:"angular_momentum,omitzero"` // |L| without a field
	// MixedSpin says that Spin is no label. The JSON of a Level or Sector then has none.
	MixedSpin bool `json:"mixed_spin,omitempty"`
}

// Point is one diagonalization. It has levels or an Error, or both if it
// fell short of its accuracy or its observables failed.
// Its energies are in the document's EnergyUnit.
type Point struct {
	Parameters    map[string]float64 `json:"parameters"`
	Basis         Basis              `json:"basis,omitzero"`
	Sectors       []Sector           `json:"sectors,omitempty"`
	Levels        []Level            `json:"levels"`
	CutTooSmall   bool               `json:"cut_too_small,omitempty"`
	SpinUncertain bool               `json:"spin_uncertain,omitempty"`
	Unbounded     bool               `json:"unbounded,omitempty"`
	Outside       float64            `json:"electrons_outside,omitempty"`
	GridError     float64            `json:"grid_error,omitempty"`
	GridGapError  float64            `json:"grid_gap_error,omitempty"`
	// Splitting is the size of a uniform Zeeman field, where the parameter zeeman is not the whole of it.
	Splitting    float64           `json:"zeeman_splitting,omitempty"`
	GFactor      Optional[float64] `json:"effective_g_factor,omitzero"`
	GFactorError float64           `json:"effective_g_factor_error,omitempty"`
	Convergence  []Step            `json:"convergence,omitempty"`
	Error        string            `json:"error,omitempty"`
}

// Step is one cut of a growing basis.
type Step struct {
	Excitations int     `json:"excitations"`
	Levels      []Level `json:"levels"`
}

// Sector is a block of the Hamiltonian.
type Sector struct {
	Symmetry
	Dimension    float64 `json:"dimension"`
	Determinants float64 `json:"determinants"`
	Method       string  `json:"method,omitempty"`
	Storage      string  `json:"storage,omitempty"`
}

// Level is a spin multiplet, one of its components, or with MixedSpin one state.
type Level struct {
	Energy     float64           `json:"energy"`
	CutEnergy  float64           `json:"cut_energy"` // the last cut's own
	BasisError float64           `json:"basis_error,omitempty"`
	Gap        float64           `json:"gap"`
	GapError   Optional[float64] `json:"gap_error,omitzero"`
	Symmetry
	SpinSquared Optional[float64] `json:"spin_squared,omitzero"`
	SpinZ       Optional[float64] `json:"spin_z,omitzero"`
	UpperValley Optional[float64] `json:"upper_valley,omitzero"` // the electrons in it
	Index       int               `json:"index"`                 // within its sector, from 0
	Residual    float64           `json:"residual"`              // in ħω0, like the tolerance

	Observables *Observables `json:"observables,omitempty"`
}

// New returns the Document of a job with none of its points computed yet.
func New(job *input.Job, version string) *Document {
	first := job.Problems[0]
	states := first.States
	d := &Document{
		Format: formatVersion, Version: version, EnergyUnit: dimensionless, LengthUnit: "l0",
		Material: job.Material, Derived: job.Derived, Accuracy: job.Accuracy, GapAccuracy: job.GapAccuracy, GapFloor: job.GapFloor,
		DefaultCut: cut.Default(first), QuickCut: first.Basis.Quick, complete: cut.Complete(first),
		Terms: newTerms(job),
		Hold:  string(first.Dot.Hold), Swept: job.Swept(), Tolerance: first.Solver.Tolerance,
		States: States{states.Levels, states.Spins, Parities{states.ParityX, states.ParityY, states.Parity}, states.AngularMomenta, states.AllAngularMomenta, states.Components},
	}
	if slices.Contains(d.Swept, momentumKey) {
		d.States.Momenta = nil
	}
	if len(job.Derived) > 0 {
		d.EnergyUnit, d.LengthUnit = MeV, Nanometre
	}
	for _, axis := range job.Axes {
		if d.Shape = append(d.Shape, len(axis.Values)); axis.Logarithmic {
			d.Logarithmic = append(d.Logarithmic, axis.Key.Name)
		}
	}
	for i, parameters := range job.Parameters {
		point := Point{Parameters: parameters, Levels: []Level{}, Error: notComputed}
		point.Splitting = turnedSplitting(job.Problems[i].Dot) * point.Unit()
		d.Points = append(d.Points, point)
	}
	return d
}

// Record stores the outcome of a point: its result, the error that it failed with, or both.
func (d *Document) Record(index int, result *spectrum.Result, err error) {
	point := Point{Parameters: d.Points[index].Parameters, Splitting: d.Points[index].Splitting, Levels: []Level{}}
	if err != nil {
		point.Error = strings.ReplaceAll(err.Error(), context.Canceled.Error(), "interrupted")
	}
	if result != nil {
		point.Basis, point.Sectors = newBasis(result.Basis, result.Orbitals), newSectors(result.Sectors)
		point.Levels, point.CutTooSmall, point.SpinUncertain = d.newLevels(point, result.Levels), result.CutTooSmall, result.SpinUncertain
		for _, step := range result.Convergence {
			point.Convergence = append(point.Convergence, Step{step.Excitations, d.newLevels(point, step.Levels)})
		}
		point.DeriveGaps()
		point.Basis.Frame = point.newFrame(result.Frame)
		point.Unbounded, point.Outside = result.Unbounded, result.Outside
		point.GridError, point.GridGapError = result.GridError*point.Unit(), result.GridGapError*point.Unit()
		d.recordSpins(&point)
	}
	d.Points[index] = point
}

// Solved returns the points that have levels.
func (d *Document) Solved() []Point {
	return slices.DeleteFunc(slices.Clone(d.Points), func(p Point) bool { return len(p.Levels) == 0 })
}

// Failed returns the points whose computation ended in an error, with levels or without.
func (d *Document) Failed() []Point {
	return slices.DeleteFunc(slices.Clone(d.Points), func(p Point) bool { return p.Error == "" || p.Error == notComputed })
}

// Pending says that the point has neither been solved nor failed.
func (p Point) Pending() bool { return p.Error == notComputed }

// Gap returns the height of a level above the point's lowest.
func (p Point) Gap(level Level) float64 { return level.Energy - p.Levels[0].Energy }

// DeriveGaps fills in the gaps and the cuts' own energies, which older records lack.
func (p Point) DeriveGaps() {
	for _, step := range append([]Step{{Levels: p.Levels}}, p.Convergence...) {
		for i, level := range step.Levels {
			step.Levels[i].Gap, step.Levels[i].CutEnergy = level.Energy-step.Levels[0].Energy, cmp.Or(level.CutEnergy, level.Energy)
		}
	}
}

// GapError returns the error of a level's gap, or 0 if none was estimated.
// Where a record has none, the two energies' errors bound it.
func (p Point) GapError(index int) float64 {
	if level := p.Levels[index]; level.GapError.Known || index == 0 {
		return level.GapError.Value
	}
	return p.Levels[index].BasisError + p.Levels[0].BasisError
}

// LargestError returns the largest basis error of the levels, or 0 if none was estimated.
func (p Point) LargestError() (largest float64) {
	for _, level := range p.Levels {
		largest = max(largest, level.BasisError)
	}
	return largest
}

// Unit returns the point's ħω0 in the energy unit.
func (p Point) Unit() float64 { return cmp.Or(p.Parameters[input.QuantumMeV], 1) }

// WriteJSON writes the whole document, and the additions and warnings that follow from it.
func (d *Document) WriteJSON(w io.Writer) error {
	return writeJSON(w, struct {
		*Document
		Additions []Addition `json:"additions,omitempty"`
		Warnings  []string   `json:"warnings,omitempty"`
	}{d, d.Additions(), d.Warnings()})
}

func writeJSON(w io.Writer, v any) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(v)
}

func (d *Document) newLevels(p Point, levels []spectrum.Level) []Level {
	converted, unit := make([]Level, len(levels)), p.Unit()
	for i, l := range levels {
		converted[i] = Level{
			Energy: l.Energy * unit, CutEnergy: l.CutEnergy * unit, BasisError: l.BasisError * unit, GapError: optional(l.GapError*unit, l.BasisError > 0),
			Symmetry: NewSymmetry(l.Symmetry), SpinSquared: optional(l.SpinSquared, l.MixedSpin), SpinZ: optional(l.SpinZ, d.States.Components || l.MixedSpin),
			Index: l.Index, Residual: l.Residual, Observables: p.newObservables(l.Observables),
		}
		if l.UpperValley != nil {
			converted[i].UpperValley = optional(*l.UpperValley, true)
		}
	}
	return converted
}

// NewSymmetry converts the library's labels.
func NewSymmetry(s spectrum.Symmetry) Symmetry {
	return Symmetry{s.Spin, Parities{s.ParityX, s.ParityY, s.Parity}, optional(s.AngularMomentum, s.HasAngularMomentum), s.MixedSpin}
}

// Library converts the labels back.
func (s Symmetry) Library() spectrum.Symmetry {
	return spectrum.Symmetry{
		Spin: s.Spin, ParityX: s.ParityX, ParityY: s.ParityY, Parity: s.Parity,
		AngularMomentum: s.L.Value, HasAngularMomentum: s.L.Known, MixedSpin: s.MixedSpin,
	}
}

func newSectors(sectors []spectrum.Sector) []Sector {
	converted := make([]Sector, len(sectors))
	for i, s := range sectors {
		converted[i] = Sector{NewSymmetry(s.Symmetry), s.Dimension, s.Determinants, string(s.Method), string(s.Storage)}
	}
	return converted
}
