package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Anticrossing is where two neighbouring levels of one sector come closest along one swept key.
type Anticrossing struct {
	Key        string             `json:"key"`
	Parameters map[string]float64 `json:"parameters"`       // the other swept keys
	Sector     *Symmetry          `json:"sector,omitempty"` // nil where S is not conserved, and all levels are in one
	Levels     [2]int             `json:"levels"`           // their places in it
	Between    [2]float64         `json:"between"`          // ascending solved values on both sides
	// Value is nil if it has not been located, and Error then says why.
	Value       *float64 `json:"value,omitempty"`
	Uncertainty float64  `json:"uncertainty,omitempty"`
	Unit        string   `json:"unit"` // of the key
	// Gap is 0 unless it is Resolved. The levels may then truly cross, and GapBelow bounds it.
	Resolved bool     `json:"resolved"`
	Gap      float64  `json:"gap,omitempty"`
	GapError float64  `json:"gap_error,omitempty"`
	GapBelow float64  `json:"gap_below,omitempty"`
	Energy   *float64 `json:"energy,omitempty"` // midway between the two
	Height   float64  `json:"-"`                // of that above the sector's lowest level
	InCut    float64  `json:"-"`                // the gap in the points' own cut, resolved or not

	Confirmed bool   `json:"confirmed"`
	Reason    string `json:"reason,omitempty"`
	Error     string `json:"error,omitempty"`
}

// ValueText writes a located value as a transition's.
func (a Anticrossing) ValueText() string {
	return Transition{Value: a.Value, Uncertainty: a.Uncertainty, Between: a.Between}.ValueText()
}

// GapText writes the gap with its error, or its bound.
func (a Anticrossing) GapText() string {
	if !a.Resolved {
		return "< " + errorText(a.GapBelow)
	}
	return Supported(a.Gap, a.GapError) + " ± " + errorText(a.GapError)
}

// approachSentence tells an anticrossing in words.
func (d *Document) approachSentence(a Anticrossing) string {
	text := fmt.Sprintf("Levels %d and %d", a.Levels[0], a.Levels[1])
	if s := a.Sector; s != nil {
		labels := []string{"S = " + SpinText(s.Spin), when(s.L.Known, "L = "+strconv.Itoa(s.L.Value)), States{Parities: s.Parities}.Selection()}
		text += " of those with " + strings.Join(slices.DeleteFunc(labels, func(label string) bool { return label == "" }), ", ")
	}
	if others := without(d.Swept, []string{a.Key}); len(others) > 0 {
		text = "At " + placeText(others, a.Parameters) + ", l" + text[1:]
	}
	if a.Value == nil {
		return text + fmt.Sprintf(" come closest between %s = %.10g and %s (%s).", symbolText(a.Key), a.Between[0], strings.TrimSpace(fmt.Sprintf("%.10g %s", a.Between[1], a.Unit)), a.Error)
	}
	place := strings.TrimSpace(symbolText(a.Key) + " = " + a.ValueText() + " " + a.Unit)
	if a.Resolved {
		text += fmt.Sprintf(" anticross at %s, with a gap of %s %s.", place, a.GapText(), d.unitText())
	} else {
		text += fmt.Sprintf(" may cross at %s: no gap is resolved, and any is below %s %s.", place, errorText(a.GapBelow), d.unitText())
	}
	return text + when(!a.Confirmed, " It is unconfirmed: "+a.Reason+".")
}

func (d *Document) anticrossingNotes() (notes []string) {
	for _, a := range d.Anticrossings {
		notes = append(notes, d.approachSentence(a))
	}
	if len(notes) > 0 {
		notes = append(notes, "")
	}
	return notes
}
