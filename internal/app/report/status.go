package report

import (
	"fmt"
	"io"
	"strings"

	"github.com/anisodot/anisodot/internal/system/screen"
)

// Status is how far the points of a folder have come.
type Status struct {
	Format        int      `json:"format"`
	Swept         []string `json:"swept"`
	PointCount    int      `json:"point_count"`
	Done          int      `json:"done"`
	Failed        int      `json:"failed"`
	Missing       int      `json:"missing"`
	Damaged       int      `json:"damaged"` // of the missing
	Located       int      `json:"transitions_located"`
	Unlocated     int      `json:"transitions_not_located"`
	Unfinished    []Due    `json:"unfinished"`
	Unconfirmed   int      `json:"transitions_unconfirmed"` // of the located
	Anticrossings int      `json:"anticrossings_located,omitempty"`
	Unrefined     int      `json:"anticrossings_not_located,omitempty"`
	QuickCut      bool     `json:"quick_cut,omitempty"`

	doubted []string // a sentence for each of the Unconfirmed
}

// Due is a point that the next run will compute.
type Due struct {
	Point      int                `json:"point"`
	Parameters map[string]float64 `json:"parameters"`
	State      string             `json:"state"`
	Error      string             `json:"error,omitempty"`
}

// Status counts the document's points. Those in damaged are missing because their files are.
func (d *Document) Status(damaged map[int]bool) *Status {
	s := &Status{Format: formatVersion, Swept: d.Swept, PointCount: len(d.Points), Unfinished: []Due{}, QuickCut: d.QuickCut}
	for i, point := range d.Points {
		due := Due{Point: i, Parameters: point.Parameters, State: "missing"}
		switch {
		case point.Error == "":
			s.Done++
			continue
		case !point.Pending():
			s.Failed, due.State, due.Error = s.Failed+1, "failed", point.Error
		case damaged[i]:
			s.Missing, s.Damaged, due.State = s.Missing+1, s.Damaged+1, "damaged"
		default:
			s.Missing++
		}
		s.Unfinished = append(s.Unfinished, due)
	}
	for _, t := range d.Transitions {
		if t.Value == nil {
			s.Unlocated++
		} else if !t.Confirmed {
			s.Unconfirmed, s.doubted = s.Unconfirmed+1, append(s.doubted, d.sentence(t))
		}
	}
	for _, a := range d.Anticrossings {
		if a.Value == nil {
			s.Unrefined++
		}
	}
	s.Anticrossings = len(d.Anticrossings) - s.Unrefined
	s.Located = len(d.Transitions) - s.Unlocated
	return s
}

// WriteJSON writes the whole status.
func (s *Status) WriteJSON(w io.Writer) error { return writeJSON(w, s) }

// WriteTable writes the counts, and the first unfinished points of each state.
func (s *Status) WriteTable(w io.Writer) error {
	const mostListed = 10
	p := page{width: screen.Columns(w)}
	p.line(fmt.Sprintf("%s: %d done, %d failed, %d missing", counted(float64(s.PointCount), "point"), s.Done, s.Failed, s.Missing))
	if total := s.Located + s.Unlocated; total > 0 {
		p.line(fmt.Sprintf("%s: %d located", counted(float64(total), "transition"), s.Located) + when(s.Unconfirmed > 0, fmt.Sprintf(", %d of them unconfirmed", s.Unconfirmed)))
	}
	if total := s.Anticrossings + s.Unrefined; total > 0 {
		p.line(fmt.Sprintf("%s: %d located", counted(float64(total), "anticrossing"), s.Anticrossings))
	}
	for _, sentence := range s.doubted[:min(len(s.doubted), mostListed)] {
		p.line(sentence)
	}
	for _, state := range []string{"failed", "damaged", "missing"} {
		count := 0
		for _, due := range s.Unfinished {
			if due.State != state {
				continue
			}
			if count++; count <= mostListed {
				p.field(state, strings.Trim(placeText(s.Swept, due.Parameters)+": "+due.Error, ": "))
			}
		}
		if count > mostListed {
			p.field(state, fmt.Sprintf("… and %d more", count-mostListed))
		}
	}
	return p.writeTo(w)
}
