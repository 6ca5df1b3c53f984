// The summary of a sweep that is too long for a terminal.

package report

import (
	"cmp"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

const (
	// mostLines leaves room, within 60, for the command and its notices.
	mostLines = 55
	// A summary shows between these numbers of points.
	mostRows, leastRows = 26, 5
	// Up to mostSentences of a kind are told in words, and of more, mostEvents in a table.
	mostSentences, mostEvents = 3, 8
)

// TooLong says that a terminal of some width should get the summary.
func (d *Document) TooLong(columns int) bool {
	solved := len(d.Solved())
	return len(d.Points) > 1 && (solved > mostLines || d.table(columns).lines() > mostLines)
}

// WriteSummary writes the ground state and the gap along a sweep, its transitions and every
// warning. It shows as many points as fit, and ends with a note on where the rest is.
func (d *Document) WriteSummary(w io.Writer, columns int, rest string) error {
	solved, notes := d.Solved(), &page{width: columns}
	head := &page{width: columns}
	d.heading(head, solved)
	d.briefTransitions(notes)
	d.briefAnticrossings(notes)
	for _, note := range slices.Concat(d.momentumNotes(), d.spinNotes(), d.shortfalls(solved, 1), d.doubts(), d.caveats(solved), []string{rest}) {
		notes.line(note)
	}
	var body *page
	for rows := mostRows; body == nil || rows >= leastRows && head.lines()+body.lines()+notes.lines() > mostLines; rows-- {
		body = d.grounds(columns, rows)
	}
	return cmp.Or(head.writeTo(w), body.writeTo(w), notes.writeTo(w))
}

// grounds has a row for at most some of the solved points.
func (d *Document) grounds(columns, most int) *page {
	p := &page{width: columns}
	p.line("")
	shown, solved := d.sample(most), d.Solved()
	if len(shown) == 0 {
		return p
	}
	lowest := "The ground level"
	if d.States.Selection() != "" || slices.Contains(d.Swept, momentumKey) {
		lowest = "The lowest selected level"
	}
	p.line(lowest + when(d.States.Levels > 1, " and the gap above it") +
		when(len(shown) < len(solved), fmt.Sprintf(", at %d of the %s", len(shown), counted(float64(len(solved)), "point"))) + ":")
	p.columns(d.groundRows(shown), len(d.Swept))
	if d.Observes(nil) {
		part := *d
		part.Points = nil
		for _, i := range shown {
			point := d.Points[i]
			point.Levels = point.Levels[:1]
			part.Points = append(part.Points, point)
		}
		if part.Observes(nil) {
			part.expectationTable(p)
			p.line("x2 and y2 are ⟨Σx²⟩ and ⟨Σy²⟩ in " + d.LengthUnit + "².")
		}
	}
	p.line("")
	if len(shown) < len(solved) {
		d.gapRange(p, solved)
	}
	return p
}

// sample returns at most some solved points, evenly spread along each swept key and with its ends.
func (d *Document) sample(most int) []int {
	var solved []int
	values, seen := make([][]float64, len(d.Swept)), map[[2]any]bool{}
	for i, point := range d.Points {
		if len(point.Levels) == 0 {
			continue
		}
		solved = append(solved, i)
		for k, name := range d.Swept {
			if key := [2]any{k, point.Parameters[name]}; !seen[key] {
				seen[key], values[k] = true, append(values[k], point.Parameters[name])
			}
		}
	}
	if len(solved) <= most {
		return solved
	}
	counts := d.sampleCounts(values, most)
	for k := range values {
		values[k] = spread(values[k], counts[k])
	}
	onGrid := slices.DeleteFunc(slices.Clone(solved), func(i int) bool {
		for k, name := range d.Swept {
			if !slices.Contains(values[k], d.Points[i].Parameters[name]) {
				return true
			}
		}
		return false
	})
	if len(onGrid) < leastRows-1 { // the sweep is far from complete
		onGrid = solved
	}
	return spread(onGrid, most)
}

// sampleCounts says how many of each key's values to show. Every N counts, so electrons is thinned last.
func (d *Document) sampleCounts(values [][]float64, most int) []int {
	counts := make([]int, len(values))
	for k := range values {
		counts[k] = min(len(values[k]), most)
	}
	for {
		product, longest, claim := 1, -1, 0.0
		for k, count := range counts {
			product = min(product*count, most+1)
			own := float64(count)
			if d.Swept[k] == "electrons" {
				own = 1
			}
			if count > 2 && own > claim {
				longest, claim = k, own
			}
		}
		if product <= most || longest < 0 {
			break
		}
		counts[longest]--
	}
	for k, count := range counts { // equal steps read better than a few more rows
		for even := count; even > max(count/2, 2); even-- {
			if (len(values[k])-1)%(even-1) == 0 {
				counts[k] = even
				break
			}
		}
	}
	return counts
}

// spread picks at most some evenly spaced items, with both ends.
func spread[T any](items []T, most int) []T {
	if len(items) <= most {
		return items
	}
	picked := make([]T, most)
	for i := range picked {
		picked[i] = items[i*(len(items)-1)/max(most-1, 1)]
	}
	return picked
}

func (d *Document) groundRows(shown []int) [][]string {
	energy, additions := d.energyFormat(), map[int]Addition{}
	if all := d.Additions(); len(all) > 0 { // they stand in series
		order := map[int]int{}
		for place, a := range all {
			additions[a.Point], order[a.Point] = a, place
		}
		slices.SortFunc(shown, func(a, b int) int { return order[a] - order[b] })
	}
	rows := [][]string{slices.Concat(d.Swept, []string{"energy", "basis_error", "S", "S²", "S_z", d.momentumName()}, parityNames(),
		[]string{"upper_valley", "gap", "gap_error", "next_S", "addition_energy", "addition_error", "g_effective", "g_error"})}
	for _, i := range shown {
		point, a := d.Points[i], additions[i]
		ground, signs, next := point.Levels[0], point.Levels[0].signs(), make([]string, 3)
		if len(point.Levels) > 1 {
			next = []string{point.gapText(1, energy), errorText(point.GapError(1)), point.Levels[1].spinCell(SpinText)}
		}
		if signs[0] != "" && signs[1] != "" { // the third is their product
			signs[2] = ""
		}
		if len(additions) > 0 {
			signs, next[2] = make([]string, 3), ""
		}
		rows = append(rows, slices.Concat(d.sweptCells(point.Parameters),
			[]string{within(energy)(ground.Energy, ground.BasisError), errorText(ground.BasisError)},
			[]string{ground.spinCell(SpinText) + when(d.SpinUncertain(point) || a.SpinUncertain, "?"), ground.SpinSquared.text(rounded(4)), ground.spinZText(), ground.momentumText()},
			signs, []string{ground.UpperValley.text(rounded(3))}, next, a.cells("", within(energy), errorText)[3:], point.gFactorCells(point.partner())))
	}
	for _, name := range []string{"energy", "gap", "addition_energy"} {
		alignPoints(rows, len(d.Swept)+slices.Index(rows[0][len(d.Swept):], name))
	}
	return rows
}

// gapRange tells the extremes, which may lie between the rows.
func (d *Document) gapRange(p *page, solved []Point) {
	solved = slices.DeleteFunc(slices.Clone(solved), func(q Point) bool { return len(q.Levels) < 2 })
	if len(solved) == 0 {
		return
	}
	byGap := func(a, b Point) int { return cmp.Compare(a.Gap(a.Levels[1]), b.Gap(b.Levels[1])) }
	low, high, energy := slices.MinFunc(solved, byGap), slices.MaxFunc(solved, byGap), d.energyFormat()
	p.line(fmt.Sprintf("The gap is least at %s (%s %s), and greatest at %s (%s %[3]s).",
		d.Place(low), low.gapText(1, energy), d.unitText(), d.Place(high), high.gapText(1, energy)))
}

func (d *Document) briefTransitions(p *page) {
	if len(d.Transitions) <= mostSentences {
		for _, note := range d.transitionNotes() {
			p.line(note)
		}
		return
	}
	rows, doubted := [][]string{slices.Concat(d.Swept, []string{"from", "to", "confirmed"})}, 0
	for _, t := range d.Transitions {
		if !t.Confirmed {
			doubted++
		}
	}
	shown := spread(d.Transitions, mostEvents)
	for _, t := range shown {
		from, to := d.sides(t)
		rows = append(rows, append(d.eventCells(t), briefSector(from), briefSector(to), yesOrNo(t.Confirmed)))
	}
	p.line(eventTitle("transition", len(d.Transitions), doubted, len(shown)))
	p.columns(rows, len(d.Swept))
	p.line("")
}

// briefSector writes the mirrors' parities as "x+ y-", and then leaves out their product.
func briefSector(text string) string {
	text = regexp.MustCompile(`parity_x = ([-+])1, parity_y = ([-+])1(, parity = [-+]1)?`).ReplaceAllString(text, "x$1 y$2")
	return strings.NewReplacer("parity_x = ", "x ", "parity_y = ", "y ", "parity = ", "parity ").Replace(text)
}

func (d *Document) briefAnticrossings(p *page) {
	if len(d.Anticrossings) <= mostSentences {
		for _, note := range d.anticrossingNotes() {
			p.line(note)
		}
		return
	}
	rows, doubted := [][]string{slices.Concat(d.Swept, []string{"S", "levels", "gap", "confirmed"})}, 0
	for _, a := range d.Anticrossings {
		if !a.Confirmed {
			doubted++
		}
	}
	shown := spread(d.Anticrossings, mostEvents)
	for _, a := range shown {
		spin, gap := "", ""
		if a.Sector != nil {
			spin = SpinText(a.Sector.Spin)
		}
		if a.Value != nil {
			gap = a.GapText()
		}
		place := Transition{Key: a.Key, Parameters: a.Parameters, Value: a.Value, Uncertainty: a.Uncertainty, Between: a.Between}
		rows = append(rows, append(d.eventCells(place), spin, fmt.Sprintf("%d, %d", a.Levels[0], a.Levels[1]), gap, yesOrNo(a.Confirmed)))
	}
	p.line(eventTitle("anticrossing", len(d.Anticrossings), doubted, len(shown)))
	p.columns(rows, len(d.Swept))
	p.line("")
}

// eventCells gives the swept keys' values at a transition.
func (d *Document) eventCells(t Transition) []string {
	cells := d.sweptCells(t.Parameters)
	own := &cells[slices.Index(d.Swept, t.Key)]
	if *own = fmt.Sprintf("%.6g to %.6g", t.Between[0], t.Between[1]); t.Value != nil {
		*own = t.ValueText()
	}
	return cells
}

func eventTitle(noun string, count, doubted, shown int) string {
	return counted(float64(count), noun) + when(doubted > 0, ", "+strconv.Itoa(doubted)+" of them unconfirmed") + when(shown < count, "; here are "+strconv.Itoa(shown)) + ":"
}

func yesOrNo(yes bool) string { return cmp.Or(when(yes, "yes"), "no") }
