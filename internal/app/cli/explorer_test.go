//go:build browser

package cli

import (
	"encoding/xml"
	"fmt"
	"image/png"
	"math"
	"regexp"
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

// shows says whether a cell has a number to its last digit, and its error rounded up, within a share of it.
func shows(cell string, value, bound, share float64) bool {
	number, bar, _ := strings.Cut(strings.ReplaceAll(cell, "−", "-"), " ± ")
	_, decimals, _ := strings.Cut(number, ".")
	unit := math.Pow10(-len(decimals))
	return nearly(number, fmt.Sprint(value), 0.52*unit) && nearly(bar, fmt.Sprint(bound+unit/2), 0.52*unit+share*bound)
}

// sameAsRun holds the page's table against a run of an input, to the digits that it shows.
func (b tab) sameAsRun(text string) report.Point {
	b.Helper()
	point, rows := decoded[report.Document](b.T, succeed(b.T, text, "run", "-", "--format", "json")).Points[0], b.rows()
	if len(rows) != len(point.Levels) {
		b.Fatalf("the page shows %v, and run finds %+v", rows, point.Levels)
	}
	for i, level := range point.Levels {
		spin := fmt.Sprint(level.Spin)
		if level.Spin != math.Floor(level.Spin) {
			spin = fmt.Sprint(2*level.Spin, "/2")
		}
		share := 0.0
		if i == len(rows)-1 { // the page also converges any level just above, which this one's bars may have to cover
			share = 0.15
		}
		if rows[i][1] != spin || !shows(rows[i][2], level.Energy, level.BasisError, share) || i > 0 && !shows(rows[i][3], level.Gap, point.GapError(i), share) {
			b.Errorf("the page shows %v, and run finds %+v", rows[i], level)
		}
	}
	return point
}

func TestBrowserAgreesWithRun(t *testing.T) { onBothPages(t, agreeWithRun) }

func agreeWithRun(b tab) {
	t := b.T
	b.open("")
	b.photograph("start")

	x, y := b.centre("#lambda")
	b.act(chromedp.DragAndDropXY(x-30, y, x, y))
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

func TestBrowserMarksTheTransitionThatRunFinds(t *testing.T) { onBothPages(t, markTheTransitions) }

func markTheTransitions(b tab) {
	t := b.T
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

// checkScreens photographs the page on both screens, and holds its layout. On the phone, what a lesson speaks of must be in sight.
func (b tab) checkScreens(name, focus string) {
	b.Helper()
	b.nothingIsCovered(name)
	if !b.onScreen("body") {
		b.Errorf("%s: the page does not fit a projector", name)
	}
	b.photograph(name + "-projector")
	b.phone()
	b.nothingIsCovered(name + " on a phone")
	ask(b, chromedp.Evaluate[bool](`!document.getElementById("lesson").scrollIntoView()`))
	if subject := map[string]string{"curves": "#plot", "density": "#density-result", "others": "#others-result"}[focus]; !b.onScreen("#lesson") || !b.onScreen(subject) {
		b.Errorf("%s: a phone does not show the lesson with %s", name, subject)
	}
	b.photograph(name + "-phone")
	b.projector()
}

func TestBrowserGoesThroughTheLessons(t *testing.T) { onBothPages(t, goThroughTheLessons) }

func goThroughTheLessons(b tab) {
	lessons := decoded[[]struct {
		ID, Title string
		Steps     []struct {
			Question, Explanation, Focus string
			Answer                       int
		}
	}](b.T, download(b.T, b.address+"lessons.json"))
	if len(lessons) != 6 {
		b.Fatalf("there are %d lessons", len(lessons))
	}
	b.open("?electrons=1")
	b.click("#lessons button:nth-child(2)")
	for _, lesson := range lessons {
		for i, step := range lesson.Steps {
			name := fmt.Sprint(lesson.ID, i+1)
			hidden := b.count(".veiled") > 0 || b.count("#plot .strand") == 0 || b.text("#state-note") == ""
			if !strings.HasPrefix(b.text("#lesson-name"), lesson.Title) || b.text("#lesson-text") != step.Question || !hidden {
				b.Fatalf("%s: the page asks %q, and hides the answer: %v", name, b.text("#lesson-text"), hidden)
			}
			b.checkScreens(name+"-question", step.Focus)
			// The first question is answered rightly, and the others wrongly.
			guess, verdict := step.Answer, "✓"
			if i > 0 {
				guess, verdict = step.Answer%2+1, "You said"
			}
			b.click("#lesson-buttons button:nth-child(" + strconv.Itoa(guess) + ")")
			if said := b.text("#lesson-text"); !strings.HasPrefix(said, verdict) || !strings.HasSuffix(said, step.Explanation) || b.count(".veiled") > 0 || b.count("#plot .strand") == 0 {
				b.Errorf("%s: the page says %q, or still hides something", name, said)
			}
			if doubts := each[string](b, ".tile:not([hidden]) .caution, .rough .note, #doubt:not(:empty)", "e.textContent"); strings.Join(doubts, "") != "" {
				b.Errorf("%s rests on what is not converged: %q", name, doubts)
			}
			b.checkScreens(name+"-answer", step.Focus)
			if !strings.Contains(ask(b, chromedp.Location()), "material") {
				b.sameAsRun(b.save("#dot-toml", "dot.toml"))
			}
			b.act(chromedp.Focus(chromedp.CSS("#lesson-name")), chromedp.KeyEvent(kb.Tab+kb.Enter)) // from the lesson's heading to its first button
		}
	}
	if b.count("#lesson[hidden]") != 1 {
		b.Error("the last lesson does not end")
	}
}

// The input is typed from what the page shows, to three digits.
func TestBrowserSpeaksInLaboratoryUnits(t *testing.T) {
	onBothPages(t, func(b tab) {
		b.open("?electrons=2&gamma=0.9&lambda=1.5&omega_c=0.5&barrier_height=1&tilt=0.1&axis=tilt&material=InAs")
		numbers := regexp.MustCompile(`[\d.]+`)
		shown := func(selector string, i int) float64 {
			value, _ := strconv.ParseFloat(numbers.FindAllString(b.text(selector), -1)[i], 64)
			return value
		}
		text := fmt.Sprintf(`dot = { electrons = 2, material = "InAs", g_factor = 0, gamma = 0.9, hbar_omega_meV = %g, field_T = %g, barrier_height_meV = %g, barrier_width_nm = %g, tilt_meV_per_nm = %g }
			basis = { excitations = 14, interaction = "effective" }`,
			shown("#scales", 0), shown("#omega_c-value", 0), shown("#barrier_height-value", 0), 0.7*shown("#scales", 1), shown("#tilt-value", 0)/1000)
		for i, level := range decoded[report.Document](b.T, succeed(b.T, text, "run", "-", "--format", "json")).Points[0].Levels {
			if energy, _, _ := strings.Cut(b.rows()[i][2], " ± "); !nearly(energy, fmt.Sprint(level.Energy), 3e-3*level.Energy) {
				b.Errorf("the page shows %s meV, and run finds %g for\n%s", energy, level.Energy, text)
			}
		}
		if plot := b.text("#plot"); !strings.Contains(plot, "(meV)") || !strings.Contains(plot, "(µV/nm)") {
			b.Errorf("the plot says %s", plot)
		}
		b.photograph("laboratory")
	})
}

func TestBrowserSaysWhatIsNotConverged(t *testing.T) {
	onBothPages(t, func(b tab) {
		b.open("?electrons=3&gamma=0.91&pin_x=5.33&pin_y=2.82")
		b.photograph("far-pin")
		if note := b.text("#others-note"); !strings.HasPrefix(note, "Not converged") || b.count(".caution") != 1 {
			b.Errorf("under a pin far outside, the page says %q", note)
		}
		b.act(chromedp.Focus(chromedp.CSS("#pin")), chromedp.KeyEvent(kb.Home))
		if note := b.text("#others-note"); !strings.HasPrefix(note, "A smaller cut changes") {
			b.Errorf("under a pin at the maximum, the page says %q", note)
		}
	})
}

func TestBrowserPlaysTheSloshing(t *testing.T) {
	onBothPages(t, func(b tab) {
		b.open("?electrons=1&gamma=0.9&axis=lambda&density=slosh")
		ask(b, chromedp.Poll[bool](fmt.Sprintf(`document.getElementById("density-map").toDataURL() !== %q`, b.canvas("#density-map"))))
		b.click("#play")
		still := b.canvas("#density-map")
		if b.act(); b.canvas("#density-map") != still || !strings.HasPrefix(b.text("#state-note"), "It keeps its shape") {
			b.Errorf("the film does not pause, or the page says %q", b.text("#state-note"))
		}
		b.act(chromedp.MouseClickXY(b.centre("#barrier_height")))
		if note, shape := b.text("#state-note"), each[string](b, "#shape", "e.ariaLabel")[0]; !strings.HasPrefix(note, "It changes shape") || !strings.Contains(shape, "two wells") {
			b.Errorf("with a barrier, the page says %q and %q", note, shape)
		}
	})
}

func TestBrowserFitsAPhoneAndMendsAnAddress(t *testing.T) {
	onBothPages(t, func(b tab) {
		b.open("?electrons=1.2&gamma=-5&lambda=%3Cb%3E&level=99&axis=width&tilt=-1&material=%3Cb%3E&lesson=field&step=9&pin_x=1")
		if gamma, lambda := b.text("#gamma-value"), b.text("#lambda-value"); gamma != "0.40" || lambda != "2.00" || !strings.HasPrefix(b.text("#state-name"), "Level 9") {
			b.Errorf("the page shows γ = %s, λ = %s and %s", gamma, lambda, b.text("#state-name"))
		}
		b.click("#help-button")
		if !b.onScreen("#help") {
			b.Error("the help does not open")
		}
		b.nothingIsCovered("help")
		b.photograph("help-projector")
		b.phone()
		b.nothingIsCovered("help on a phone")
		ask(b, chromedp.Evaluate[bool](`!scrollTo(0, 0)`))
		b.photograph("help-phone")
	})
}
