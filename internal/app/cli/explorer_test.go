//go:build browser

package cli

import (
	"encoding/xml"
	"fmt"
	"image/png"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/anisodot/anisodot/internal/app/report"
)

func (b tab) rows() [][]string {
	return each[[]string](b, "#rows tr", "[...e.cells].map((cell) => cell.textContent)")
}

func (b tab) canvas(selector string) string { return each[string](b, selector, "e.toDataURL()")[0] }

// sameAsRun holds the page's table against a run of an input, to the digits that it shows.
func (b tab) sameAsRun(text string) report.Point {
	b.Helper()
	point, rows := decoded[report.Document](b.T, succeed(b.T, text, "run", "-", "--format", "json")).Points[0], b.rows()
	if len(rows) != len(point.Levels) {
		b.Fatalf("the page shows %v, and run finds %+v", rows, point.Levels)
	}
	for i, level := range point.Levels {
		energy, bar, _ := strings.Cut(rows[i][2], " ± ")
		_, decimals, _ := strings.Cut(energy, ".")
		unit, spin := math.Pow10(-len(decimals)), fmt.Sprint(level.Spin)
		if level.Spin != math.Floor(level.Spin) {
			spin = fmt.Sprint(2*level.Spin, "/2")
		}
		if rows[i][1] != spin || !nearly(energy, fmt.Sprint(level.Energy), 0.51*unit) || !nearly(bar, fmt.Sprint(level.BasisError+unit/2), 0.51*unit) {
			b.Errorf("the page shows %v, and run finds %+v", rows[i], level)
		}
	}
	return point
}

func TestBrowserAgreesWithRun(t *testing.T) {
	b := openTab(t, 1440, 810)
	b.open("")
	b.photograph("start")

	x, y := b.centre("#lambda")
	b.act(chromedp.DragAndDropXY(x-80, y, x, y))
	b.act(chromedp.Focus(chromedp.CSS("#gamma")), chromedp.KeyEvent(kb.ArrowLeft+kb.ArrowLeft))
	text := b.save("#dot-toml", "dot.toml")
	if dot := b.sameAsRun(text).Parameters; dot["gamma"] != 0.78 || dot["lambda"] != 5 || dot["electrons"] != 3 {
		t.Errorf("the sliders lead to %v", dot)
	}
	sameCSV(t, b.save("#dot-csv", "dot.csv"), succeed(t, text, "run", "-", "--format", "csv"))

	before := b.canvas("#density-map")
	b.act(chromedp.MouseClickXY(b.centre("#plot .level > :last-child")))
	if name := b.text("#state-name"); !strings.HasPrefix(name, "Level 7") || b.canvas("#density-map") == before {
		t.Errorf("after a click on the highest level, the page shows %s", name)
	}
	b.click("#rows tr:nth-child(2)")
	spin := map[string]int{"1/2": 1, "3/2": 3}[b.rows()[1][1]]
	if up, down := b.count("#configurations svg:first-child .up"), b.count("#configurations svg:first-child .down"); up+down != 3 || up-down != spin {
		t.Errorf("%s has %d arrows up and %d down", b.text("#state-name"), up, down)
	}

	before = b.canvas("#others-map")
	x, y = b.centre("#pin")
	toX, toY := b.centre("#others-map")
	b.act(chromedp.DragAndDropXY(x, y, toX+30, toY-30))
	if x, y = b.centre("#pin"); math.Hypot(x-toX-30, y-toY+30) > 2 || b.canvas("#others-map") == before {
		t.Errorf("the pin is at (%g, %g), or the picture has not followed it", x, y)
	}

	// The address alone brings the view back.
	address, rows, others := ask(b, chromedp.Location()), b.rows(), b.canvas("#others-map")
	b.open("?electrons=1")
	b.act(chromedp.Navigate(address))
	if !slices.EqualFunc(b.rows(), rows, slices.Equal) || b.canvas("#others-map") != others || !strings.HasPrefix(b.text("#state-name"), "Level 1") {
		t.Errorf("%s shows %v, not %v", address, b.rows(), rows)
	}

	if picture, err := png.DecodeConfig(strings.NewReader(b.save("#picture-png", "picture.png"))); err != nil || picture.Width < 1000 {
		t.Errorf("the picture is %+v: %v", picture, err)
	}
	var drawing struct{ XMLName xml.Name }
	if err := xml.Unmarshal([]byte(b.save("#picture-svg", "picture.svg")), &drawing); err != nil || drawing.XMLName.Local != "svg" {
		t.Errorf("the drawing is %+v: %v", drawing, err)
	}
}

func TestBrowserMarksTheTransitionThatRunFinds(t *testing.T) {
	b := openTab(t, 1440, 810)
	b.open("?electrons=2&gamma=0.9&lambda=2&omega_c=1&axis=omega_c")
	want := decoded[report.Document](t, succeed(t, b.save("#curves-toml", "curves.toml"), "run", "-", "--format", "json")).Transitions
	_, list, _ := strings.Cut(b.text("#progress"), " = ")
	places := strings.Split(list, ", ")
	if len(want) == 0 || len(places) != len(want) || b.count("#plot .transition") != len(want) {
		t.Fatalf("the page marks %v, and run finds %+v", places, want)
	}
	for i, w := range want {
		if place, _, _ := strings.Cut(places[i], " ± "); !nearly(place, fmt.Sprint(*w.Value), max(w.Uncertainty/10, 1e-3)) {
			t.Errorf("the page marks %s, and run finds %g", places[i], *w.Value)
		}
	}
}

func TestBrowserGoesThroughTheLessons(t *testing.T) {
	b := openTab(t, 1440, 810)
	lessons := decoded[[]struct {
		ID, Title string
		Steps     []struct {
			Question, Explanation string
			Answer                int
		}
	}](t, download(t, b.address+"lessons.json"))
	if len(lessons) != 5 {
		t.Fatalf("there are %d lessons", len(lessons))
	}
	b.open("?electrons=1")
	b.click("#lessons button:nth-child(2)")
	for _, lesson := range lessons {
		for i, step := range lesson.Steps {
			hidden := b.count(".veiled") > 0 || b.count("#plot .strand") == 0
			if !strings.HasPrefix(b.text("#lesson-name"), lesson.Title) || b.text("#lesson-text") != step.Question || !hidden {
				t.Fatalf("%s %d: the page asks %q, and hides the answer: %v", lesson.ID, i, b.text("#lesson-text"), hidden)
			}
			// The first question is answered rightly, and the second wrongly.
			guess, verdict := step.Answer, "✓"
			if i > 0 {
				guess, verdict = step.Answer%2+1, "You said"
			}
			b.click("#lesson-buttons button:nth-child(" + strconv.Itoa(guess) + ")")
			if said := b.text("#lesson-text"); !strings.HasPrefix(said, verdict) || !strings.HasSuffix(said, step.Explanation) || b.count(".veiled") > 0 || b.count("#plot .strand") == 0 {
				t.Errorf("%s %d: the page says %q, or still hides something", lesson.ID, i, said)
			}
			b.photograph(fmt.Sprint(lesson.ID, i+1))
			if lesson.ID == "hund" && i == 1 {
				b.sameAsRun(b.save("#dot-toml", "dot.toml"))
				b.do(chromedp.Focus(chromedp.CSS("#lesson-name")))
			}
			b.act(chromedp.KeyEvent(kb.Tab + kb.Enter)) // from the lesson's heading to its first button
		}
	}
	if b.count("#lesson[hidden]") != 1 {
		t.Error("the last lesson does not end")
	}
}

func TestBrowserFitsAPhoneAndMendsAnAddress(t *testing.T) {
	b := openTab(t, 360, 740)
	b.open("?electrons=2.2&gamma=-5&lambda=%3Cb%3E&level=99&axis=tilt&lesson=field&step=9&pin_x=1")
	b.photograph("phone")
	if wide := each[int](b, "html", "e.scrollWidth")[0]; wide > 360 {
		t.Errorf("the page is %d pixels wide", wide)
	}
	if gamma, lambda := b.text("#gamma-value"), b.text("#lambda-value"); gamma != "0.40" || lambda != "2.00" || !strings.HasPrefix(b.text("#state-name"), "Level 9") {
		t.Errorf("the page shows γ = %s, λ = %s and %s", gamma, lambda, b.text("#state-name"))
	}
}
