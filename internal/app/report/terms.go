package report

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/app/input"
	"github.com/anisodot/anisodot/internal/physics/model"
)

// Terms is what the points' parameters do not tell of a job's dot. A flag is set if it holds at any point.
type Terms struct {
	Formulas  map[string]string `json:"formulas,omitempty"` // as typed, by their keys
	Grids     map[string]string `json:"grids,omitempty"`    // the SHA-256 of each, by its name
	Window    [4]float64        `json:"window,omitzero"`    // as typed
	NoTrap    bool              `json:"no_trap,omitempty"`  // a potential alone confines, and ħω0 is a placeholder
	Valleys   bool              `json:"valleys,omitempty"`
	MixedSpin bool              `json:"mixed_spin,omitempty"`

	Potential bool `json:"-"`
	SpinOrbit bool `json:"-"`
}

func newTerms(job *input.Job) Terms {
	first := job.Problems[0].Dot
	t := Terms{NoTrap: !first.HasTrap(), Potential: first.Potential != dot.Formula{}}
	if formulas := job.Formulas(); len(formulas) > 0 {
		t.Formulas = formulas
	}
	if len(job.Grids) > 0 {
		t.Grids = map[string]string{}
	}
	for name, grid := range job.Grids {
		t.Grids[name] = grid.String()
	}
	for i, edge := range first.Window { // without the rounding of the way there and back
		t.Window[i], _ = strconv.ParseFloat(fmt.Sprintf("%.13g", edge*Point{Parameters: job.Parameters[0]}.Length()), 64)
	}
	for _, p := range job.Problems {
		flavours := model.Of(p.Dot).Flavours()
		t.Valleys, t.MixedSpin = t.Valleys || flavours.Valleys, t.MixedSpin || flavours.Spins || p.States.MixedSpin
		t.SpinOrbit = t.SpinOrbit || p.Dot.Rashba != 0 || p.Dot.Dresselhaus != 0 || p.Dot.CubicRashba != 0
	}
	return t
}

// Qubit says that the dot has a potential, valleys or mixed spins. Its small gaps are then what
// is sought, so a sweep finds its anticrossings and draws its lowest gap.
func (t Terms) Qubit() bool { return t.Potential || t.Valleys || t.MixedSpin }

// placeholders are the parameters that say nothing of the dot.
func (t Terms) placeholders() []string {
	if !t.NoTrap {
		return nil
	}
	return []string{"gamma", "lambda"}
}

// describe gives each formula a line. Quoting keeps it on that line, and free of control characters.
func (t Terms) describe(p *page) {
	for _, key := range slices.Sorted(maps.Keys(t.Formulas)) {
		p.field("", key+" = "+strconv.Quote(t.Formulas[key]))
	}
	if w := t.Window; w != [4]float64{} {
		p.field("", fmt.Sprintf("within x = %g to %g, y = %g to %g", w[0], w[1], w[2], w[3]))
	}
}
