package report

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/anisodot/anisodot/spectrum"
)

// WriteTable writes the levels for reading, under a heading that says what they are.
func (d *Document) WriteTable(w io.Writer) error {
	var p page
	solved, additions := d.Solved(), d.Additions()
	d.heading(&p, solved)
	if len(solved) > 0 {
		p.line("")
		p.columns(d.levelRows(solved))
	}
	d.observableTables(&p)
	if len(additions) > 0 {
		p.line("")
		p.columns(d.additionRows(additions))
	}
	p.line("")
	for _, note := range slices.Concat(d.transitionNotes(), d.observableNotes(), d.additionNotes(additions), d.shortfalls(solved), d.Doubts(), d.caveats(solved)) {
		p.line(note)
	}
	return p.writeTo(w)
}

func (d *Document) heading(p *page, solved []Point) {
	if fixed := d.Fixed(); len(fixed) > 0 {
		p.field("Dot", materialText(d.Material)+assignments(fixed, d.Points[0].Parameters))
	}
	if len(d.Swept) > 0 {
		p.field("Sweep", strings.Join(d.Swept, ", ")+", "+counted(float64(len(d.Points)), "point"))
	}
	if len(d.Derived) > 0 {
		p.field("Derived", spans(d.Derived, d.Points))
	}
	p.field("Units", "energies in "+d.unitText()+"; "+d.holdText())
	if len(solved) > 0 {
		text := basisText(solved[0].Basis, solved[0].Sectors)
		if slices.ContainsFunc(solved, func(q Point) bool { return basisText(q.Basis, q.Sectors) != text }) {
			common := d.CommonBasis()
			if slices.ContainsFunc(solved, func(q Point) bool { return len(without(q.Basis.settings(), common)) > 0 }) {
				common = append(common, "the rest as in each row")
			}
			text = strings.Join(common, ", ")
		}
		if d.Accuracy > 0 {
			text += "; grown for accuracy = " + exact(d.Accuracy)
		}
		p.field("Basis", text)
	}
	if selection := d.States.Selection(); selection != "" {
		p.field("States", "only "+selection+"; gaps are from the lowest of these")
	}
}

// energyFormat prints the digits that the tolerance guarantees, since an
// energy is within its residual of an eigenvalue.
func (d *Document) energyFormat() func(float64) string {
	var unit float64
	for _, point := range d.Points {
		unit = max(unit, point.Unit())
	}
	return rounded(int(min(max(math.Round(-math.Log10(d.Tolerance*unit)), 2), 12)))
}

// sweptCells returns the values of the swept keys.
func (d *Document) sweptCells(parameters map[string]float64) []string {
	var cells []string
	for _, name := range d.Swept {
		cells = append(cells, strconv.FormatFloat(parameters[name], 'g', 10, 64))
	}
	return cells
}

// levelRows returns the header and the levels, with an empty row between points.
func (d *Document) levelRows(solved []Point) [][]string {
	energy, common := d.energyFormat(), d.CommonBasis()
	rows := [][]string{slices.Concat(d.Swept, []string{"level", "energy", "basis_error", "gap", "S", d.momentumName()}, parityNames(), []string{"basis"})}
	for n, point := range solved {
		if n > 0 && d.States.Levels > 1 {
			rows = append(rows, nil)
		}
		basis := strings.Join(without(point.Basis.settings(d.Swept...), common), ", ")
		for i, level := range point.Levels {
			rows = append(rows, slices.Concat(d.sweptCells(point.Parameters),
				[]string{strconv.Itoa(i), energy(level.Energy), errorText(level.BasisError), energy(point.Gap(level)), SpinText(level.Spin), level.Observables.momentumText()},
				level.signs(), []string{basis}))
		}
	}
	return rows
}

func (d *Document) additionRows(additions []Addition) [][]string {
	energy := d.energyFormat()
	rows := [][]string{slices.Concat(d.Swept, additionNames())}
	for i, a := range additions {
		if i > 0 && assignments(d.Others(), a.Parameters) != assignments(d.Others(), additions[i-1].Parameters) {
			rows = append(rows, nil)
		}
		rows = append(rows, append(d.sweptCells(a.Parameters), a.cells(a.SpinText(), energy, errorText)...))
	}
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

// shortfalls names what was asked for and is not in the rows.
func (d *Document) shortfalls(solved []Point) []string {
	var notes []string
	short := slices.DeleteFunc(slices.Clone(solved), func(p Point) bool { return len(p.Levels) >= d.States.Levels })
	switch {
	case len(short) > 0 && len(d.Points) == 1:
		notes = append(notes, fmt.Sprintf("The basis holds only %d of the %d levels asked for.", len(short[0].Levels), d.States.Levels))
	case len(short) > 0:
		notes = append(notes, fmt.Sprintf("At %s the basis holds fewer than the %d levels asked for.",
			counted(float64(len(short)), "point"), d.States.Levels))
	}
	var missing int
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
			notes = append(notes, strings.TrimSuffix(outcome+" at "+d.Place(point), " at ")+": "+point.Error)
		}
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
	if slices.ContainsFunc(solved, func(p Point) bool { return p.Parameters["field_T"] != 0 }) &&
		!slices.ContainsFunc(solved, func(p Point) bool { return p.Parameters["g_factor"] != 0 }) {
		notes = append(notes, "g_factor is 0, so the field gives no Zeeman energy.")
	}
	if slices.ContainsFunc(solved, func(p Point) bool { return p.Basis.Interaction == spectrum.InteractionEffective }) {
		notes = append(notes, "The effective interaction is not variational: an energy may lie on either side of its limit.")
	} else {
		notes = append(notes, "Energies are upper bounds: a larger basis can only lower them.")
	}
	if slices.ContainsFunc(solved, func(p Point) bool { return p.LargestError() > 0 }) {
		return append(notes, "basis_error estimates each energy's distance from that in a complete basis.")
	}
	return append(notes, "For the error of the basis, give accuracy in place of the cut.")
}

// Doubts names the reasons to distrust the cut, which no reader of any format should miss.
func (d *Document) Doubts() (doubts []string) {
	solved := d.Solved()
	if d.DefaultCut && len(solved) > 0 {
		doubt := "No cut was given, so one was chosen for speed. It may be far from converged"
		if slices.Contains(d.Swept, "electrons") {
			doubt += ", the more so for larger N, which distorts the addition energies"
		}
		doubts = append(doubts, doubt+".")
	}
	small := slices.DeleteFunc(solved, func(p Point) bool { return !p.CutTooSmall })
	if len(small) == 0 {
		return doubts
	}
	where := ""
	if len(d.Points) > 1 {
		where = fmt.Sprintf(" at %d of the %d points, the first at %s", len(small), len(d.Points), d.Place(small[0]))
	}
	return append(doubts, "The cut is too small for this dot"+where+": levels may be missing, and the ground state wrong.")
}
