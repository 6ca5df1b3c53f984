package search

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/anisodot/anisodot/internal/physics/onebody"
)

// identity spells out a problem for the name of its checkpoint. The text is frozen, with
// the Go names that it began with, so that a checkpoint outlasts an upgrade. A field that
// the model has gained since shows only when it is not zero.
func (p Problem) identity() string {
	always := strings.Fields("Electrons Gamma Lambda Hold OmegaC Zeeman Thickness BarrierHeight BarrierWidth Tilt")
	var fields []string
	for field, value := range reflect.ValueOf(p.Model).Fields() {
		if slices.Contains(always, field.Name) {
			fields = append(fields, fmt.Sprintf("%s:%#v", field.Name, value))
		} else if !value.IsZero() {
			fields = append(fields, fmt.Sprintf("%s:%v", field.Name, value))
		}
	}
	text := fmt.Sprintf("engine.Job{Oscillator:onebody.Oscillator{Model:dot.Model{%s}, Scale:%#v}, "+
		"Cut:fock.Cut{Shells:%d, Excitations:%d, WeightX:%d, WeightY:%d}, Effective:%t, Sectors:%#v, Levels:%d, Margin:%#v, Method:%d, Sparse:%t, Tolerance:%#v}",
		strings.Join(fields, ", "), p.Scale, p.Cut.Shells, p.Cut.Excitations, p.Cut.WeightX, p.Cut.WeightY,
		p.Effective, p.Sectors, p.Levels, p.Margin, p.Method, p.Stored, p.Tolerance)
	if p.Modes != onebody.Cartesian {
		text += fmt.Sprint(" Modes:", p.Modes, p.Cut.LevelsX, p.Cut.LevelsY)
	}
	if p.Frame.Fitted() {
		text += fmt.Sprintf(" Frame:%.10g", []float64{p.Frame.X, p.Frame.Y, p.Frame.Angle, p.Frame.OmegaX, p.Frame.OmegaY})
	}
	return strings.ReplaceAll(text, "orbital.", "fock.")
}
