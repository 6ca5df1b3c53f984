package report

import (
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/anisodot/anisodot/internal/app/cut"
	"github.com/anisodot/anisodot/internal/app/input"
	"github.com/anisodot/anisodot/internal/system/screen"
	"github.com/anisodot/anisodot/spectrum"
)

// Plan is the cost of a job's costliest point.
type Plan struct {
	Format     int                `json:"format"`
	Version    string             `json:"version"`
	Swept      []string           `json:"swept"`
	Material   string             `json:"material,omitempty"`
	Derived    []string           `json:"derived,omitempty"`
	PointCount int                `json:"point_count"`
	Parameters map[string]float64 `json:"parameters"`
	Basis      Basis              `json:"basis"`
	Grows      bool               `json:"grows"` // from this basis, until an accuracy is reached or the default's work is spent
	DefaultCut bool               `json:"default_cut,omitempty"`
	Sectors    []Sector           `json:"sectors"`
	Memory     float64            `json:"memory_bytes"`
	Seconds    float64            `json:"seconds,omitempty"` // of all points, roughly; 0 if they do not fit
	Fits       bool               `json:"fits"`
	Refusal    string             `json:"refusal,omitempty"`
	Terms
}

// NewPlan returns the Plan of a job from the estimate for its point of that index.
func NewPlan(job *input.Job, index int, estimate *spectrum.Estimate, version string) *Plan {
	plan := &Plan{
		Format: formatVersion, Version: version,
		Swept: job.Swept(), PointCount: len(job.Problems), Parameters: job.Parameters[index],
		Basis: newBasis(estimate.Basis, estimate.Orbitals), Sectors: newSectors(estimate.Sectors),
		Material: job.Material, Derived: job.Derived, Grows: cut.Grows(job.Problems[index]), DefaultCut: cut.Default(job.Problems[index]),
		Memory: math.Ceil(estimate.Memory), Fits: estimate.Refusal == nil, Terms: newTerms(job),
	}
	plan.Basis.Frame = Point{Parameters: plan.Parameters}.newFrame(estimate.Frame)
	if !plan.Fits {
		plan.Refusal = job.AsTyped(estimate.Refusal).Error()
	}
	return plan
}

func (plan *Plan) timeText() string {
	text := "about " + DurationText(plan.Seconds)
	if plan.Seconds < 1 {
		text = "under a second"
	}
	if plan.PointCount > 1 {
		text += " for all points, before any transitions are located"
	}
	return text + when(plan.Grows && !plan.DefaultCut, "; a guess from how the first cuts converge")
}

// WriteJSON writes the whole plan.
func (plan *Plan) WriteJSON(w io.Writer) error { return writeJSON(w, plan) }

// WriteTable writes the plan for reading, one row for each sector.
func (plan *Plan) WriteTable(w io.Writer) error {
	p := page{width: screen.Columns(w)}
	if len(plan.Swept) > 0 {
		p.field("Sweep", fmt.Sprintf("%s, %s; the costliest is shown",
			strings.Join(plan.Swept, ", "), counted(float64(plan.PointCount), "point")))
	}
	p.field("Dot", materialText(plan.Material)+assignments(without(slices.Sorted(maps.Keys(plan.Parameters)), slices.Concat(plan.Derived, plan.placeholders())), plan.Parameters))
	plan.describe(&p)
	if len(plan.Derived) > 0 && !plan.NoTrap {
		p.field("Derived", spans(plan.Derived, []Point{{Parameters: plan.Parameters}}))
	}
	p.field("Basis", basisText(plan.Basis, plan.Sectors))
	if energy, length := "ħω0", "l0"; plan.Basis.Fitted() {
		if len(plan.Derived) > 0 {
			energy, length = MeV, Nanometre
		}
		p.field("Frame", frameText([]Point{{Basis: plan.Basis}}, energy, length))
	}
	p.field("Memory", "about "+bytesText(plan.Memory)+" at the peak")
	if plan.Seconds > 0 {
		p.field("Time", plan.timeText())
	}
	p.line("")
	rows := [][]string{slices.Concat([]string{"S", "L"}, parityNames(), []string{"dimension", "determinants", "method", "storage"})}
	for _, s := range plan.Sectors {
		rows = append(rows, slices.Concat([]string{s.spinCell(SpinText), s.L.text(exact)}, s.signs(),
			[]string{countText(s.Dimension), countText(s.Determinants), s.Method, s.Storage}))
	}
	p.columns(rows, 5)
	p.line("")
	switch {
	case plan.Fits && plan.Grows:
		p.line("This is the first cut that gives an error bar, and it fits in memory.")
		if plan.DefaultCut {
			p.line("No cut was given, so it will grow from here for a fixed amount of work at the most.")
		} else {
			p.line("The cut will grow from here until the accuracy is reached or memory runs out.")
		}
	case plan.Fits:
		p.line("The job fits in memory.")
	default:
		p.line("The job does not fit, and `anisodot run` would refuse it:")
		p.line(plan.Refusal)
	}
	return p.writeTo(w)
}
