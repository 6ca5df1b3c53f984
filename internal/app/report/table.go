package report

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/anisodot/anisodot/spectrum"
)

// WriteTable writes the levels for reading, under a heading that says what they are.
func (d *Document) WriteTable(w io.Writer) error { return d.WriteTableWithin(w, 0) }

// WriteTableWithin is WriteTable for a terminal of some columns, or with 0 for any other writer.
func (d *Document) WriteTableWithin(w io.Writer, columns int) error {
	return d.table(columns).writeTo(w)
}

func (d *Document) table(columns int) *page {
	p := &page{width: columns}
	solved, additions := d.Solved(), d.Additions()
	d.heading(p, solved)
	if len(solved) > 0 {
		p.line("")
		d.levelTable(p, solved)
	}
	d.observableTables(p)
	if len(additions) > 0 {
		p.line("")
		p.columns(d.additionRows(additions), len(d.Swept))
	}
	p.line("")
	for _, note := range slices.Concat(d.transitionNotes(), d.anticrossingNotes(), d.momentumNotes(), d.spinNotes(), d.observableNotes(), d.additionNotes(additions), d.shortfalls(solved, len(d.Points)), d.doubts(), d.caveats(solved)) {
		p.line(note)
	}
	return p
}

func (d *Document) heading(p *page, solved []Point) {
	if fixed := d.Fixed(); len(fixed) > 0 {
		p.field("Dot", materialText(d.Material)+assignments(fixed, d.Points[0].Parameters))
	}
	d.describe(p)
	if len(d.Swept) > 0 {
		p.field("Sweep", strings.Join(d.Swept, ", ")+", "+counted(float64(len(d.Points)), "point"))
	}
	if len(d.Derived) > 0 && !d.NoTrap {
		p.field("Derived", spans(d.Derived, d.Points))
	}
	p.field("Units", "energies in "+d.unitText()+when(!d.NoTrap, "; "+d.holdText()))
	if len(solved) > 0 {
		text := basisText(solved[0].Basis, solved[0].Sectors)
		if slices.ContainsFunc(solved, func(q Point) bool { return basisText(q.Basis, q.Sectors) != text }) {
			common := d.CommonBasis()
			if p.width > 0 {
				common = append(common, basisRanges(solved, common)...)
			} else if slices.ContainsFunc(solved, func(q Point) bool { return len(without(q.Basis.settings(), common)) > 0 }) {
				common = append(common, "the rest as in each row")
			}
			text = strings.Join(common, ", ")
		}
		p.field("Basis", text+d.growthText())
	}
	if text := frameText(solved, d.unitText(), d.LengthUnit); text != "" {
		p.field("Frame", text)
	}
	if selection := d.States.Selection(); selection != "" {
		p.field("States", "only "+selection+"; gaps are from the lowest of these")
	}
}

// growthText continues the line about the basis.
func (d *Document) growthText() string {
	asked := map[string]float64{"accuracy": d.Accuracy, "gap_accuracy": d.GapAccuracy, "gap_floor": d.GapFloor}
	maps.DeleteFunc(asked, func(_ string, value float64) bool { return value == 0 })
	if len(asked) > 0 {
		return "; grown for " + assignments(slices.Sorted(maps.Keys(asked)), asked)
	}
	return when(d.DefaultCut && !d.QuickCut, "; grown by default")
}

// sweptCells returns the values of the swept keys.
func (d *Document) sweptCells(parameters map[string]float64) []string {
	var cells []string
	for _, name := range d.Swept {
		cells = append(cells, strconv.FormatFloat(parameters[name], 'g', 10, 64))
	}
	return cells
}

// levelTable adds the levels. On a terminal, the bases of the points follow in a table of their own.
func (d *Document) levelTable(p *page, solved []Point) {
	rows := d.levelRows(solved)
	last := len(rows[0]) - 1
	bases := [][]string{append(slices.Clone(d.Swept), "basis")}
	for _, row := range rows[1:] {
		if p.width > 0 && row != nil && row[last] != "" {
			if row[len(d.Swept)] == "0" {
				bases = append(bases, append(slices.Clone(row[:len(d.Swept)]), row[last]))
			}
			row[last] = ""
		}
	}
	if !p.holds(rows) {
		joinParities(rows)
	}
	if p.columns(rows, len(d.Swept)+1); len(bases) > 1 {
		p.line("")
		p.columns(bases, len(d.Swept))
	}
}

// joinParities moves the mirrors' parities into the column of their product, as "x+ y-".
func joinParities(rows [][]string) {
	x := slices.Index(rows[0], parityNames()[0])
	for _, row := range rows[1:] {
		if row != nil && row[x]+row[x+1] != "" {
			row[x+2] = strings.TrimSpace(when(row[x] != "", "x") + strings.TrimSuffix(row[x], "1") + when(row[x+1] != "", " y") + strings.TrimSuffix(row[x+1], "1"))
			row[x], row[x+1] = "", ""
		}
	}
}

// levelRows returns the header and the levels, with an empty row between points.
func (d *Document) levelRows(solved []Point) [][]string {
	energy, common := d.energyFormat(), d.CommonBasis()
	rows := [][]string{slices.Concat(d.Swept, []string{"level", "energy", "basis_error", "gap", "gap_error", "S", "S²", "S_z", d.momentumName()},
		parityNames(), []string{"upper_valley", "g_effective", "g_error", "basis"})}
	for n, point := range solved {
		if n > 0 && d.States.Levels > 1 {
			rows = append(rows, nil)
		}
		basis := strings.Join(without(point.Basis.settings(d.Swept...), common), ", ")
		for i, level := range point.Levels {
			rows = append(rows, slices.Concat(d.sweptCells(point.Parameters),
				[]string{strconv.Itoa(i), within(energy)(level.Energy, level.BasisError), errorText(level.BasisError)},
				[]string{point.gapText(i, energy), errorText(point.GapError(i))},
				[]string{level.spinCell(SpinText) + when(i == 0 && d.SpinUncertain(point), "?"), level.SpinSquared.text(rounded(4)), level.spinZText(), level.momentumText()},
				level.signs(), []string{level.UpperValley.text(rounded(3))}, point.gFactorCells(i), []string{basis}))
		}
	}
	alignPoints(rows, len(d.Swept)+1) // energy
	alignPoints(rows, len(d.Swept)+3) // gap
	return rows
}

func (d *Document) additionRows(additions []Addition) [][]string {
	energy := d.energyFormat()
	rows := [][]string{slices.Concat(d.Swept, additionNames())}
	for i, a := range additions {
		if i > 0 && assignments(d.Others(), a.Parameters) != assignments(d.Others(), additions[i-1].Parameters) {
			rows = append(rows, nil)
		}
		rows = append(rows, append(d.sweptCells(a.Parameters), a.cells(a.SpinText(), within(energy), errorText)...))
	}
	alignPoints(rows, slices.Index(rows[0], "chemical_potential"))
	alignPoints(rows, slices.Index(rows[0], "addition_energy"))
	return rows
}

func (d *Document) additionNotes(additions []Addition) []string {
	if len(additions) == 0 {
		return nil
	}
	notes := []string{"chemical_potential is μ(N) = E(N) − E(N−1), and addition_energy is μ(N+1) − μ(N). Both need consecutive N."}
	if selection := d.States.Selection(); selection != "" {
		notes = append(notes, "Here E(N) and ground_spin are those of the lowest level with "+selection+", which need not be the ground state.")
	}
	if slices.ContainsFunc(additions, func(a Addition) bool { return a.SpinUncertain }) {
		notes = append(notes, "A ? marks a ground_spin that is uncertain: a level of another spin lies within the errors.")
	}
	return notes
}

// shortfalls names what was asked for and is not in the rows, with the errors of at most some points.
func (d *Document) shortfalls(solved []Point, most int) []string {
	var notes []string
	short := slices.DeleteFunc(slices.Clone(solved), func(p Point) bool { return len(p.Levels) >= d.States.Levels })
	switch {
	case len(short) > 0 && len(d.Points) == 1:
		notes = append(notes, fmt.Sprintf("The basis holds only %d of the %d levels asked for.", len(short[0].Levels), d.States.Levels))
	case len(short) > 0:
		notes = append(notes, fmt.Sprintf("At %s the basis holds fewer than the %d levels asked for.",
			counted(float64(len(short)), "point"), d.States.Levels))
	}
	var missing, failed int
	for _, point := range d.Points {
		outcome := "Failed"
		if len(point.Levels) > 0 {
			outcome = "Fell short"
		}
		switch point.Error {
		case "":
		case notComputed:
			missing++
		default:
			if failed++; failed <= most {
				notes = append(notes, strings.TrimSuffix(outcome+" at "+d.Place(point), " at ")+": "+point.Error)
			}
		}
	}
	if failed > most {
		notes = append(notes, fmt.Sprintf("In all, %d points failed or fell short.", failed))
	}
	if missing > 0 {
		notes = append(notes, fmt.Sprintf("Not computed: %d of %s.", missing, counted(float64(len(d.Points)), "point")))
	}
	return notes
}

// caveats says how far the energies can be trusted.
func (d *Document) caveats(solved []Point) []string {
	if len(solved) == 0 {
		return nil
	}
	var notes []string
	if d.EnergyUnit == MeV && !slices.Contains(d.Derived, "lambda") {
		notes = append(notes, "lambda = 0, so the electrons do not repel each other.")
	}
	if slices.ContainsFunc(solved, func(p Point) bool { return p.Parameters["field_T"] != 0 }) && d.Formulas["g_factor"] == "" &&
		!slices.ContainsFunc(solved, func(p Point) bool { return p.Parameters["g_factor"] != 0 || p.Splitting != 0 }) {
		notes = append(notes, "g_factor is 0, so the field gives no Zeeman energy.")
	}
	if slices.ContainsFunc(solved, func(p Point) bool { return p.Basis.Interaction == spectrum.InteractionEffective }) {
		notes = append(notes, "The effective interaction is not variational: an energy may lie on either side of its limit.")
	} else {
		notes = append(notes, "Energies are upper bounds: a larger basis can only lower them.")
	}
	if slices.ContainsFunc(solved, func(p Point) bool { return p.LargestError() > 0 }) {
		notes = append(notes, "basis_error estimates each energy's distance from that in a complete basis"+
			when(d.States.Levels > 1, ", and gap_error each gap's")+".")
		if d.DefaultCut {
			notes = append(notes, "No cut was given, so it grew within a fixed amount of work. For smaller errors, give accuracy or gap_accuracy.")
		}
		return notes
	}
	if d.complete {
		return append(notes, "The basis holds every state of these Landau levels and angular momenta.")
	}
	return append(notes, "For the error of the basis, give accuracy in place of the cut.")
}
