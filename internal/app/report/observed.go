package report

import (
	"fmt"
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
func (o *Observables) occupationCells(count int, format func(float64) string) []string {
	cells := make([]string, count)
	for i, n := range o.NaturalOccupations[:min(count, len(o.NaturalOccupations))] {
		cells[i] = format(n)
	}
	return cells
}

// momentumText is empty for a level without an exact angular momentum.
func (o *Observables) momentumText() string {
	if o == nil || o.L == nil {
		return ""
	}
	return strconv.Itoa(*o.L)
}

func (d *Document) momentumName() string {
	if slices.ContainsFunc(d.Points, Point.InField) {
		return "L"
	}
	return "|L|"
}

// observableNames are CSV columns. The basis has one named interaction, and the dot one named zeeman.
func observableNames(occupations int) []string {
	return slices.Concat([]string{
		"degeneracy", "angular_momentum", "lz", "kinetic", "confinement", "interaction_energy", "zeeman_energy",
		"x2", "y2", "length_unit", "strength_x", "strength_y", "entropy",
	}, numbered("occupation_", occupations), []string{"configurations", "bare_operators"})
}

// cells follows observableNames. A level without observables has them all empty.
func (o *Observables) cells(lengthUnit string, occupations int) []string {
	if o == nil {
		return make([]string, len(observableNames(occupations)))
	}
	var configurations []string
	for _, c := range o.Configurations {
		configurations = append(configurations, exact(c.Weight)+" "+c.Orbitals)
	}
	return slices.Concat([]string{
		strconv.Itoa(o.Degeneracy), o.momentumText(), exact(o.Lz), exact(o.Kinetic), exact(o.Confinement), exact(o.Interaction), exact(o.Zeeman),
		exact(o.X2), exact(o.Y2), lengthUnit, exact(o.StrengthX), exact(o.StrengthY), exact(o.Entropy),
	}, o.occupationCells(occupations, exact), []string{strings.Join(configurations, "; "), strconv.FormatBool(o.BareOperators)})
}

// rounded returns a format with a number of decimals, which gives no sign to a zero.
func rounded(decimals int) func(float64) string {
	return func(x float64) string {
		text := strconv.FormatFloat(x, 'f', decimals, 64)
		if strings.Trim(text, "-0.") == "" {
			return strings.TrimPrefix(text, "-")
		}
		return text
	}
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
	energy, plain, area := d.energyFormat(), rounded(4), rounded(4)
	if d.LengthUnit == Nanometre {
		area = rounded(2)
	}
	zeeman, field := d.Observes(func(o *Observables) bool { return o.Zeeman != 0 }), slices.ContainsFunc(d.Points, Point.InField)
	lines := d.observesLines()
	lz := field && d.Observes(func(o *Observables) bool { return o.L == nil })
	d.observedTable(p, []string{"group", "kinetic", "confinement", "interaction", "zeeman", "x2", "y2", "lz", "strength_x", "strength_y"},
		func(o *Observables) [][]string {
			return [][]string{{
				when(o.Degeneracy > 1, strconv.Itoa(o.Degeneracy)), energy(o.Kinetic), energy(o.Confinement), energy(o.Interaction),
				when(zeeman, energy(o.Zeeman)), area(o.X2), area(o.Y2), when(lz, plain(o.Lz)),
				when(lines, plain(o.StrengthX)), when(lines, plain(o.StrengthY)),
			}}
		})
	count := d.leadingOccupations()
	d.observedTable(p, append([]string{"entropy"}, numbered("n", count)...), func(o *Observables) [][]string {
		return [][]string{append([]string{plain(o.Entropy)}, o.occupationCells(count, plain)...)}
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
	p.columns(rows)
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
	unsigned := func(p Point) bool {
		return !p.InField() && slices.ContainsFunc(p.Levels, func(l Level) bool { return l.Observables.momentumText() != "" })
	}
	if d.momentumName() == "L" && slices.ContainsFunc(d.Points, unsigned) {
		notes = append(notes, "At zero field the column L holds |L|.")
	}
	if d.Observes(func(o *Observables) bool { return o.Degeneracy > 1 }) {
		notes = append(notes, "A level with a number under group is degenerate: all its observables but L are averages over that many levels.")
	}
	if d.Observes(func(o *Observables) bool { return o.BareOperators }) {
		notes = append(notes, "The operators are the bare ones, not folded as the effective interaction is; interaction is the mean of the effective one.")
	}
	return notes
}
