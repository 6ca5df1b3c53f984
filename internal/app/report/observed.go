package report

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// leadingOccupations is how many natural occupations the table and the CSV show:
// enough to see them fall off in a polarized state.
func (d *Document) leadingOccupations() int {
	count := 6
	for _, point := range d.Points {
		count = max(count, int(point.Parameters["electrons"])+2)
	}
	return count
}

func numbered(prefix string, count int) []string {
	names := make([]string, count)
	for i := range names {
		names[i] = prefix + strconv.Itoa(i)
	}
	return names
}

// occupationCells are empty beyond the last orbital.
func (o *Observables) occupationCells(count int) []string {
	cells := make([]string, count)
	for i, n := range o.NaturalOccupations[:min(count, len(o.NaturalOccupations))] {
		cells[i] = exact(n)
	}
	return cells
}

// momentumText is empty for a level whose angular momentum is neither a label nor observed to be exact.
func (l Level) momentumText() string {
	if o := l.Observables; !l.L.Known && o != nil && o.L != nil {
		return strconv.Itoa(*o.L)
	}
	return l.L.text(exact)
}

func (d *Document) momentumName() string {
	if slices.ContainsFunc(d.Points, func(p Point) bool { return !p.Unsigned() }) {
		return "L"
	}
	return "|L|"
}

// observableNames are CSV columns. The basis has one named interaction, and the dot one named zeeman.
func observableNames(occupations int) []string {
	return slices.Concat([]string{
		"degeneracy", momentumKey, "lz", "kinetic", "confinement", "interaction_energy", "zeeman_energy",
		"x2", "y2", "length_unit", "strength_x", "strength_y", "entropy",
	}, numbered("occupation_", occupations), []string{"configurations", "bare_operators"})
}

// observedCells follows observableNames. A level without observables has only its label L.
func (l Level) observedCells(lengthUnit string, occupations int) []string {
	o := l.Observables
	if o == nil {
		names := observableNames(occupations)
		cells := make([]string, len(names))
		cells[slices.Index(names, momentumKey)] = l.momentumText()
		return cells
	}
	var configurations []string
	for _, c := range o.Configurations {
		configurations = append(configurations, exact(c.Weight)+" "+c.Orbitals)
	}
	return slices.Concat([]string{
		strconv.Itoa(o.Degeneracy), l.momentumText(), exact(o.Lz), exact(o.Kinetic), exact(o.Confinement), exact(o.Interaction), exact(o.Zeeman),
		exact(o.X2), exact(o.Y2), lengthUnit, exact(o.StrengthX), exact(o.StrengthY), exact(o.Entropy),
	}, o.occupationCells(occupations), []string{strings.Join(configurations, "; "), strconv.FormatBool(o.BareOperators)})
}

func when(applies bool, text string) string {
	if !applies {
		return ""
	}
	return text
}

// observesLines says whether there is an observed level for a dipole line to end in.
func (d *Document) observesLines() bool {
	return slices.ContainsFunc(d.Points, func(p Point) bool { return len(p.Observed()) > 1 })
}

// observableTables adds the expectation values, the natural occupations and the configurations.
func (d *Document) observableTables(p *page) {
	if !d.Observes(nil) {
		return
	}
	d.expectationTable(p)
	d.wellTable(p)
	count, plain := d.leadingOccupations(), rounded(4)
	d.observedTable(p, append([]string{"entropy"}, numbered("n", count)...), func(o *Observables) [][]string {
		measures := []measure{{true, o.Entropy, o.Errors.Entropy, plain}}
		for _, n := range o.NaturalOccupations[:min(count, len(o.NaturalOccupations))] {
			measures = append(measures, measure{true, n, o.Errors.NaturalOccupations, plain})
		}
		return withErrors(measures)
	})
	const heading = "configuration"
	width := len(heading) // padding to it aligns this column to the left
	for _, point := range d.Points {
		for _, level := range point.Observed() {
			for _, c := range level.Observables.Configurations {
				width = max(width, utf8.RuneCountInString(c.Orbitals))
			}
		}
	}
	d.observedTable(p, []string{"weight", fmt.Sprintf("%-*s", width, heading)}, func(o *Observables) (rows [][]string) {
		for _, c := range o.Configurations {
			rows = append(rows, []string{plain(c.Weight), fmt.Sprintf("%-*s", width, c.Orbitals)})
		}
		return rows
	})
}

func (d *Document) expectationTable(p *page) {
	energy, plain, area := d.energyFormat(), rounded(4), rounded(4)
	if d.LengthUnit == Nanometre {
		area = rounded(2)
	}
	zeeman, field := d.Observes(func(o *Observables) bool { return o.Zeeman != 0 }), slices.ContainsFunc(d.Points, Point.InField)
	lines := d.observesLines()
	lz := field && d.Observes(func(o *Observables) bool { return o.L == nil })
	strength := plain
	if d.MixedSpin { // a spin flip's is tiny, and is what a qubit is driven by
		strength = faint
	}
	spinOrbit, valley := d.Observes(func(o *Observables) bool { return o.SpinOrbit != 0 }), d.Observes(func(o *Observables) bool { return o.Valley != 0 })
	d.observedTable(p, []string{"group", "kinetic", "confinement", "interaction", "zeeman", "spin_orbit", "valley", "x2", "y2", "lz", "strength_x", "strength_y", "dipole_x", "dipole_y"},
		func(o *Observables) [][]string {
			e := o.Errors
			return withErrors([]measure{
				{o.Degeneracy > 1, float64(o.Degeneracy), 0, exact},
				{true, o.Kinetic, e.Kinetic, energy}, {true, o.Confinement, e.Confinement, energy}, {true, o.Interaction, e.Interaction, energy},
				{zeeman, o.Zeeman, 0, energy}, {spinOrbit, o.SpinOrbit, 0, energy}, {valley, o.Valley, 0, energy},
				{true, o.X2, e.X2, area}, {true, o.Y2, e.Y2, area}, {lz, o.Lz, e.Lz, plain},
				{lines, o.StrengthX, e.StrengthX, strength}, {lines, o.StrengthY, e.StrengthY, strength},
				{o.DipoleX.Known, o.DipoleX.Value, 0, faint}, {o.DipoleY.Known, o.DipoleY.Value, 0, faint},
			})
		})
}

// mostWells is the most that an observed level has, in a dot with a potential. Those of a barrier are in the JSON only.
func (d *Document) mostWells() (most int) {
	for _, point := range d.Points {
		for _, level := range point.Observed() {
			if d.Potential {
				most = max(most, len(level.Observables.Wells))
			}
		}
	}
	return most
}

func (d *Document) wellTable(p *page) {
	if d.mostWells() < 2 {
		return
	}
	place, energy := rounded(2), rounded(4)
	d.observedTable(p, []string{"well", "x", "y", "potential", "electrons", "error"}, func(o *Observables) (rows [][]string) {
		for i, w := range o.Wells {
			electrons := withErrors([]measure{{true, w.Electrons, o.Errors.Wells, rounded(4)}})[0][0]
			rows = append(rows, []string{strconv.Itoa(i), place(w.X), place(w.Y), energy(w.Potential), electrons, errorText(o.Errors.Wells)})
		}
		return rows
	})
}

// measure is a cell of a table, with its format for want of an error.
type measure struct {
	shown        bool
	value, bound float64
	plain        func(float64) string
}

// withErrors returns a row of values, and under it one of their errors if there are any.
// A value gets no more digits than it would have without an error, unless that would hide it.
func withErrors(measures []measure) [][]string {
	var values, bounds []string
	for _, m := range measures {
		text := m.plain(m.value)
		if short := Supported(m.value, m.bound); m.bound > 0 && (len(short) < len(text) || math.Abs(m.value) > m.bound && isZero(text)) {
			text = short
		}
		values, bounds = append(values, when(m.shown, text)), append(bounds, when(m.shown && m.bound > 0, "±"+errorText(m.bound)))
	}
	if strings.Join(bounds, "") == "" {
		return [][]string{values}
	}
	return [][]string{values, bounds}
}

// observedTable adds the rows of every observed level, and names the level in the first of them.
func (d *Document) observedTable(p *page, header []string, rowsOf func(*Observables) [][]string) {
	rows := [][]string{slices.Concat(d.Swept, []string{"level"}, header)}
	for _, point := range d.Points {
		levels := point.Observed()
		if len(rows) > 1 && len(levels) > 1 {
			rows = append(rows, nil)
		}
		for i, level := range levels {
			name := append(d.sweptCells(point.Parameters), strconv.Itoa(i))
			for _, cells := range rowsOf(level.Observables) {
				rows, name = append(rows, slices.Concat(name, cells)), make([]string, len(name))
			}
		}
	}
	p.line("")
	p.columns(rows, len(d.Swept)+1)
}

func (d *Document) observableNotes() []string {
	if !d.Observes(nil) {
		return nil
	}
	notes := []string{
		"x2 and y2 are ⟨Σx²⟩ and ⟨Σy²⟩ in " + d.LengthUnit + "²." +
			when(d.observesLines(), " The strengths are those of the dipole lines from level 0."),
		"n0, n1, … are the largest natural occupations. A configuration lists its orbitals (nx,ny), with ² for two electrons.",
	}
	if d.Observes(func(o *Observables) bool { return o.DipoleX.Known }) {
		notes = append(notes, "The dipoles are |⟨Σx⟩| and |⟨Σy⟩| between level 0 and each level, in "+d.LengthUnit+". A field F along one drives it at the Rabi frequency eF · dipole/h.")
	}
	if d.mostWells() > 1 {
		notes = append(notes, "A well is a minimum of the potential, at x and y in "+d.LengthUnit+", with the electrons of the basin that drains into it.")
	}
	if d.Observes(func(o *Observables) bool { return o.NormalModes }) {
		notes = append(notes, "Here the two numbers of an orbital are the quanta of the trap's normal modes: in a circle the first lowers L, and the second raises it.")
	}
	if d.Observes(func(o *Observables) bool { return o.Errors != Errors{} }) {
		notes = append(notes, "A ± is the basis error of the number above it.")
	}
	if d.Observes(func(o *Observables) bool { return o.Degeneracy > 1 }) {
		notes = append(notes, "A level with a number under group is degenerate: all its observables but L are averages over that many levels.")
	}
	if d.Observes(func(o *Observables) bool { return o.BareOperators }) {
		notes = append(notes, "The operators are the bare ones, not folded as the effective interaction is; interaction is the mean of the effective one.")
	}
	return notes
}

func (d *Document) momentumNotes() []string {
	unsigned := func(p Point) bool {
		return p.Unsigned() && slices.ContainsFunc(p.Levels, func(l Level) bool { return l.momentumText() != "" })
	}
	if d.momentumName() == "L" && slices.ContainsFunc(d.Points, unsigned) {
		return []string{"At zero field the column L holds |L|."}
	}
	return nil
}
