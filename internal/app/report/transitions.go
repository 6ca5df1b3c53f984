package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/anisodot/anisodot/internal/app/transition"
)

// Transition is a change of the ground sector along one swept key.
type Transition struct {
	Key string `json:"key"`
	// Value is nil if the change has not been located, and Error then says why.
	Value       *float64 `json:"value,omitempty"`
	Uncertainty float64  `json:"uncertainty,omitempty"`
	Unit        string   `json:"unit"` // of the key; empty for a pure number
	// Confirmed says that it has survived every check, and Reason why not.
	Confirmed bool   `json:"confirmed"`
	Reason    string `json:"reason,omitempty"`
	// Between holds the solved values on both sides. Like From and To, they are in the sweep's direction.
	Between    [2]float64         `json:"between"`
	From       Symmetry           `json:"from"`
	To         Symmetry           `json:"to"`
	Energy     *float64           `json:"energy,omitempty"`
	Parameters map[string]float64 `json:"parameters"` // the other swept keys
	Error      string             `json:"error,omitempty"`
}

// NotLocated is the Error of a transition that no run has searched for to the end.
const NotLocated = "not located"

// NotChecked is the Reason of a located transition that no run has held against other cuts.
const NotChecked = "it has not been checked against a neighbouring cut, which `anisodot run` and `gather` do"

// Lines groups the points that differ only in one swept key, each group by ascending
// value. Of points with the same value it keeps one, with levels if any has.
func (d *Document) Lines(key string) (lines [][]int) {
	others, places := without(d.Swept, []string{key}), map[string]int{}
	for i, point := range d.Points {
		place := assignments(others, point.Parameters)
		if _, seen := places[place]; !seen {
			places[place], lines = len(lines), append(lines, nil)
		}
		lines[places[place]] = append(lines[places[place]], i)
	}
	order := func(a, b int) int { return cmp.Compare(d.Points[a].Parameters[key], d.Points[b].Parameters[key]) }
	for i, line := range lines {
		slices.SortStableFunc(line, func(a, b int) int { return cmp.Or(order(a, b), len(d.Points[b].Levels)-len(d.Points[a].Levels)) })
		lines[i] = slices.CompactFunc(line, func(a, b int) bool { return order(a, b) == 0 })
	}
	return lines
}

// Slice returns the part of a document in which some swept keys have the given
// values, and are no longer swept. It keeps the transitions and anticrossings along the other keys.
func (d *Document) Slice(at map[string]float64) *Document {
	elsewhere := func(parameters map[string]float64) bool {
		for name, value := range at {
			if own, has := parameters[name]; !has || own != value {
				return true
			}
		}
		return false
	}
	part := *d
	part.Shape = nil
	part.Swept = slices.DeleteFunc(slices.Clone(d.Swept), func(name string) bool { _, fixed := at[name]; return fixed })
	part.Points = slices.DeleteFunc(slices.Clone(d.Points), func(p Point) bool { return elsewhere(p.Parameters) })
	part.Transitions = slices.DeleteFunc(slices.Clone(d.Transitions), func(t Transition) bool { return elsewhere(t.Parameters) })
	part.Anticrossings = slices.DeleteFunc(slices.Clone(d.Anticrossings), func(a Anticrossing) bool { return elsewhere(a.Parameters) })
	return &part
}

// ValueText writes a located value to six decimals and at least five digits, or
// as far as its uncertainty goes.
func (t Transition) ValueText() string {
	decimals := func(x float64, digits int) int { return max(digits-1-int(math.Floor(math.Log10(x))), 0) }
	if t.Uncertainty > transition.Precision {
		places := decimals(t.Uncertainty, 2)
		step := math.Pow10(-places)
		return fmt.Sprintf("%s ± %.*f", rounded(places)(*t.Value), places, math.Ceil(t.Uncertainty/step-1e-9)*step)
	}
	scale := max(math.Abs(t.Between[0]), math.Abs(t.Between[1]))
	return strconv.FormatFloat(*t.Value, 'f', max(6, decimals(scale, 5)), 64)
}

// sentence tells a transition in words.
func (d *Document) sentence(t Transition) string {
	opening, direction, subject := "As", "rises", "the ground state"
	if others := without(d.Swept, []string{t.Key}); len(others) > 0 {
		opening = "At " + placeText(others, t.Parameters) + ", as"
	}
	if t.Between[0] > t.Between[1] {
		direction = "falls"
	}
	if d.States.Selection() != "" || slices.Contains(d.Swept, momentumKey) {
		subject = "the lowest selected level"
	}
	from, to := d.sides(t)
	text := fmt.Sprintf("%s %s %s, %s goes from %s to %s ", opening, t.Key, direction, subject, from, to)
	if t.Value == nil {
		return text + fmt.Sprintf("between %s and %s (%s). It is unconfirmed.", exact(t.Between[0]), strings.TrimSpace(exact(t.Between[1])+" "+t.Unit), t.Error)
	}
	return text + strings.TrimSpace("at "+symbolText(t.Key)+" = "+t.ValueText()+" "+t.Unit) + "." + when(!t.Confirmed, " It is unconfirmed: "+t.Reason+".")
}

// sides names the two ground states by as many labels as tell them apart.
func (d *Document) sides(t Transition) (from, to string) {
	from, to = "S = "+SpinText(t.From.Spin), "S = "+SpinText(t.To.Spin)
	if t.From.L.Known && t.To.L.Known {
		name := d.momentumName()
		from, to = fmt.Sprintf("%s, %s = %d", from, name, t.From.L.Value), fmt.Sprintf("%s, %s = %d", to, name, t.To.L.Value)
	}
	if from == to {
		from, to = from+" ("+States{Parities: t.From.Parities}.Selection()+")", to+" ("+States{Parities: t.To.Parities}.Selection()+")"
	}
	return from, to
}

func symbolText(key string) string {
	return strings.NewReplacer("*", "", "{", "", "}", "").Replace(Key(key).Symbol)
}

// transitionNotes has a sentence for each transition, and says how far they hold.
func (d *Document) transitionNotes() (notes []string) {
	for _, t := range d.Transitions {
		notes = append(notes, d.sentence(t))
	}
	if slices.ContainsFunc(d.Transitions, func(t Transition) bool { return t.Uncertainty > transition.Precision }) {
		notes = append(notes, "A ± estimates how far a transition lies from its place in a complete basis.")
	}
	if len(notes) > 0 {
		notes = append(notes, "")
	}
	return notes
}
