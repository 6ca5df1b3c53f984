package explorer

import (
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"net/url"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/anisodot/anisodot/observable"
)

// view is the page's controls.
type view map[string]any

func (v view) with(changes view) view {
	merged := maps.Clone(v)
	maps.Copy(merged, changes)
	return merged
}

func (v view) number(key string) float64 {
	value, _ := strconv.ParseFloat(fmt.Sprint(v[key]), 64)
	return value
}

func (v view) query() string {
	query := url.Values{"electrons": {fmt.Sprint(v["electrons"])}}
	for _, axis := range axes() {
		query.Set(axis, fmt.Sprint(v.number(axis)))
	}
	return query.Encode()
}

// curves names those of the view, which do not depend on the cursor.
func (v view) curves() string {
	axis := fmt.Sprint(v["axis"])
	return v.with(view{axis: map[string]int{"gamma": 1}[axis]}).query() + "&axis=" + axis
}

type lessonStep struct {
	View, Look            view
	Veil, Choices         []string
	Answer                int
	Part                  []float64
	Question, Explanation string
}

func (s lessonStep) asked() view    { return view{"axis": "gamma"}.with(s.View) }
func (s lessonStep) answered() view { return s.asked().with(s.Look) }

func readLessons(t *testing.T) (lessons []struct{ Steps []lessonStep }) {
	text, err := os.ReadFile("../web/static/lessons.json")
	if err == nil {
		err = json.Unmarshal(text, &lessons)
	}
	if err != nil {
		t.Fatal(err)
	}
	return lessons
}

// measured is a number that the page shows, with its error bar.
type measured struct{ value, bar float64 }

func (m measured) above(other measured) bool { return m.value-m.bar > other.value+other.bar }
func (m measured) times(k float64) measured  { return measured{k * m.value, k * m.bar} }

// is says that an exact value lies within a bar that is small enough to mean something.
func (m measured) is(exact float64) bool {
	return math.Abs(m.value-exact) <= m.bar+1e-9 && m.bar < 0.02
}

func gapOf(levels []level, i int) measured {
	return measured{levels[i].Energy - levels[0].Energy, levels[i].GapError}
}

func isBright(l level) bool { return l.Light > 0.02 }

// class is a step of a lesson once it has been answered.
type class struct {
	*testing.T
	*Explorer
	lessonStep
}

func (c class) demand(claim string, holds bool) {
	c.Helper()
	if !holds {
		c.Errorf("it is not shown that %s", claim)
	}
}

func (c class) path(route string, changes view) string {
	return route + "?" + c.answered().with(changes).query()
}

func (c class) levelsAt(changes view) []level {
	a := fetch[levelsAnswer](c, c.Explorer, c.path("levels", changes))
	c.demand("the cut is large enough", !a.Rough)
	return a.Levels
}

func (c class) gap(changes view, i int) measured { return gapOf(c.levelsAt(changes), i) }

func (c class) curvesAt(changes view) ([]curvePoint, []crossing) {
	return fetchCurves(c.T, c.Explorer, c.answered().with(changes).curves())
}

// groundIs demands a spin that every other lies above, beyond the bars.
func (c class) groundIs(changes view, spin float64) {
	c.Helper()
	levels := c.levelsAt(changes)
	rival := slices.IndexFunc(levels, func(l level) bool { return l.Spin != spin })
	c.demand(fmt.Sprint("the ground state has S = ", spin), rival > 0 && gapOf(levels, rival).above(measured{}))
}

// quotes demands that the text has a number, and that the whole bar rounds to it.
func (c class) quotes(text string, m measured) {
	c.Helper()
	_, decimals, fractional := strings.Cut(text, ".")
	unit := math.Pow10(-len(decimals))
	if !fractional {
		unit = math.Pow10(len(text) - len(strings.TrimRight(text, "0")))
	}
	value, _ := strconv.ParseFloat(text, 64)
	words := regexp.MustCompile(`\d+(\.\d+)?`).FindAllString(c.Question+" "+c.Explanation+" "+c.Choices[c.lessonStep.Answer-1], -1)
	c.demand(fmt.Sprint("the text's ", text, " is ", m), slices.Contains(words, text) && math.Abs(m.value-value)+m.bar <= unit/2)
}

func (c class) converged(p picture) picture {
	c.Helper()
	c.demand("the picture has converged", *p.Error < 0.05)
	return p
}

func (c class) stateAt(level int) stateAnswer {
	return fetch[stateAnswer](c, c.Explorer, fmt.Sprint(c.path("state", nil), "&level=", level))
}

func (c class) others(x, y float64) conditionalAnswer {
	return fetch[conditionalAnswer](c, c.Explorer, fmt.Sprint(c.path("conditional", nil), "&pin_x=", x, "&pin_y=", y))
}

// observables are what the page does not show, but a lesson gives as a reason.
func (c class) observables(level int) *observable.Values {
	q, err := readQuery(c.answered().query(), nil, c.ranges)
	if err != nil {
		c.Fatal(err)
	}
	result, err := c.states(c.Context(), q)
	if err != nil {
		c.Fatal(err)
	}
	return result.Levels[level].Observables
}

func (c class) bright(changes view) (gaps []measured) {
	levels := c.levelsAt(changes)
	for i, l := range levels {
		if isBright(l) {
			gaps = append(gaps, gapOf(levels, i))
		}
	}
	if len(gaps) == 0 {
		c.Fatal("no level is bright")
	}
	return gaps
}

// flat demands that a curve which is bright anywhere keeps to a frequency of the trap, and returns where the lower one ends.
func (c class) flat() (end float64) {
	points, _ := c.curvesAt(nil)
	for _, s := range strandsIn(points) {
		if !slices.ContainsFunc(s, func(v vertex) bool { return v.value > 0 && isBright(v.level) }) {
			continue
		}
		frequency := 1 / 0.9
		if s[0].gap.value < 1 {
			frequency, end = 0.9, max(end, s[len(s)-1].value)
		}
		for _, v := range s {
			near(c.T, fmt.Sprint("a bright curve at λ = ", v.value), v.gap.value, frequency, v.gap.bar+1e-9)
		}
	}
	return end
}

// claims has what the page must show for each choice that a step calls right, and for its explanation.
func claims() map[string]func(class) {
	return map[string]func(class){
		"they move apart": func(c class) {
			c.quotes("0.9", c.gap(nil, 1))
			c.quotes("1.11", c.gap(nil, 2))
			along, across := c.stateAt(1).Charge, c.stateAt(2).Charge
			c.demand("the orbitals point two ways", along.at(1, 0) > 10*along.at(0, 1) && across.at(0, 1) > 10*across.at(1, 0))
		},
		"at special shapes": func(c class) {
			c.demand("levels 4 and 5 meet", c.gap(nil, 4).is(2) && c.gap(nil, 5).is(2))
			before, after := c.levelsAt(view{"gamma": 0.7}), c.levelsAt(view{"gamma": 0.72})
			c.demand("two others cross near 0.71", before[2].ParityY == 1 && after[2].ParityY == -1)
		},
		"parallel, S = 1": func(c class) {
			c.groundIs(nil, 1)
			c.quotes("0.04", c.gap(nil, 1))
			c.demand("they tie without repulsion", c.gap(view{"lambda": 0}, 1).is(0))
			triplet, singlet := c.observables(0), c.observables(1)
			c.demand("the repulsion makes most of the gap", singlet.Interaction-triplet.Interaction > 0.7*c.gap(nil, 1).value)
			same := c.converged(c.others(0.8, 0).Same)
			c.demand("equal spins leave a hole", same.at(0.8, 0) < 0.05*same.at(-0.8, 0))
		},
		"no, it levels off": func(c class) {
			c.groundIs(nil, 1)
			c.quotes("0.14", c.gap(nil, 1))
			c.demand("the lead levels off", c.gap(view{"lambda": 1}, 1).times(1.25).above(c.gap(nil, 1)))
			triplet, singlet := c.observables(0), c.observables(1)
			c.demand("the repulsion makes little of the gap", math.Abs(singlet.Interaction-triplet.Interaction) < 0.15*c.gap(nil, 1).value)
			c.demand("the trap makes most of it", singlet.Confinement-triplet.Confinement > 0.4*c.gap(nil, 1).value)
		},
		"a singlet": func(c class) {
			c.groundIs(nil, 0)
			c.demand("both pair up along the dot", slices.Equal(c.stateAt(0).Configurations[0].Orbitals, [][3]int{{0, 0, 2}, {1, 0, 2}}))
		},
		"the triplet takes over": func(c class) {
			c.groundIs(view{"omega_c": 0}, 0)
			c.groundIs(nil, 1)
			c.groundIs(view{"omega_c": 4}, 0)
			_, found := c.curvesAt(nil)
			c.demand("two changes are marked", len(found) == 2 && found[0].Confirmed && found[1].Confirmed)
			levels := c.levelsAt(nil)
			c.demand("L goes from −1 to −2", *levels[0].L == -1 && *c.levelsAt(view{"omega_c": 4})[0].L == -2)
			// The singlet with L = 0 and one quantum of the centre of mass, ω− = √2 − 1.
			singlet := func(l int) int {
				return slices.IndexFunc(levels, func(s level) bool { return s.Spin == 0 && *s.L == l })
			}
			low, high := gapOf(levels, singlet(0)), gapOf(levels, singlet(-1))
			c.demand("a singlet owes L = −1 to its centre of mass", measured{high.value - low.value, high.bar + low.bar}.is(math.Sqrt2-1))
		},
		"it disappears": func(c class) {
			points, found := c.curvesAt(nil)
			c.demand("the singlet stays lowest", len(found) == 0 && !slices.ContainsFunc(points, func(p curvePoint) bool { return p.Levels[0].Spin != 0 }))
			c.demand("the triplet comes closer", c.gap(nil, 1).above(c.gap(view{"omega_c": 4}, 1)))
			c.groundIs(view{"lambda": 0.6}, 0)
			c.groundIs(view{"lambda": 0.6, "omega_c": 4}, 1)
		},
		"at the corners of a triangle": func(c class) {
			charge := c.converged(c.stateAt(0).Charge)
			c.demand("the density is a ring", charge.at(1.7, 0) > 2*charge.at(0, 0) && math.Abs(charge.at(1.2, 1.2)/charge.at(1.7, 0)-1) < 0.02)
			for _, turn := range []float64{0, 1} {
				at := func(sixths float64) (float64, float64) {
					return 1.7 * math.Cos(turn+sixths*math.Pi/3), 1.7 * math.Sin(turn+sixths*math.Pi/3)
				}
				others := c.converged(c.others(at(0)).All)
				c.demand("the others are at the corners", min(others.at(at(2)), others.at(at(4))) > 2*max(others.at(at(1)), others.at(at(3))))
			}
		},
		"three peaks in a row": func(c class) {
			charge, peaks := c.converged(c.stateAt(0).Charge), 0
			middle := charge.Values[mapPoints/2*mapPoints:][:mapPoints]
			for i := 1; i < mapPoints-1; i++ {
				if middle[i] > middle[i-1] && middle[i] >= middle[i+1] && 2*middle[i] > slices.Max(charge.Values) {
					peaks++
				}
			}
			c.demand("there are three peaks", peaks == 3)
			levels := c.levelsAt(nil)
			c.demand("two doublets and a quartet lie together", levels[0].Spin+levels[1].Spin+levels[2].Spin == 2.5 && gapOf(levels, 3).above(gapOf(levels, 2).times(3)))
		},
		"they stay where they are": func(c class) {
			for _, lambda := range []any{0, c.Look["lambda"]} {
				gaps := c.bright(view{"lambda": lambda})
				c.demand("both are at the trap's frequencies", gaps[0].is(0.9) && gaps[len(gaps)-1].is(1/0.9))
			}
			c.demand("the lower curve is flat all the way", c.flat() == 10)
		},
		"still at 0.90": func(c class) {
			c.demand("it is at the trap's frequency", c.bright(nil)[0].is(0.9))
			c.quotes("0.90", c.bright(nil)[0])
			c.demand("its curve is flat as far as it is shown", c.flat() >= c.Part[1]) // near λ = 3.8 a dark level takes its rank
		},
		"it keeps its shape": func(c class) {
			a := fetch[sloshAnswer](c, c.Explorer, c.path("slosh", nil))
			c.demand("it is rigid", a.Distortion < 1e-3 && a.Error < 1e-3)
			for i, centre := range a.Centres {
				near(c.T, "the centre", centre[0], sloshPull*math.Cos(0.9*a.Step*float64(i)), 1e-3)
			}
		},
		"no, it changes shape": func(c class) {
			a := fetch[sloshAnswer](c, c.Explorer, c.path("slosh", nil))
			c.demand("it is far from rigid", a.Distortion > 0.2 && a.Error < 0.01)
			gaps := c.bright(nil)
			c.demand("only the lower bright level moves", measured{0.9, 0}.above(gaps[0]) && gaps[len(gaps)-1].is(1/0.9))
		},
		"it falls steeply": func(c class) {
			c.groundIs(nil, 0)
			j := []measured{c.gap(view{"barrier_height": 0}, 1), c.gap(view{"barrier_height": 1}, 1), c.gap(nil, 1)}
			c.quotes("0.12", j[0])
			c.quotes("0.005", j[2])
			for i := range 2 {
				c.demand("each step divides J by 4 to 6", j[i].above(j[i+1].times(4)) && j[i+1].times(6).above(j[i]))
			}
		},
		"it rises steeply": func(c class) {
			c.groundIs(nil, 0)
			c.demand("J rises tenfold", c.gap(nil, 1).above(c.gap(view{"tilt": 0}, 1).times(10)))
			singlet, triplet := c.stateAt(0).Wells, c.stateAt(1).Wells
			c.demand(fmt.Sprint("the singlet leads: ", singlet, triplet), len(singlet) == 2 && singlet[1].Electrons-1 > 2*(triplet[1].Electrons-1))
		},
		"they swap back and forth": func(c class) {
			const planck = 4.135667696 // meV ps
			materials, levels := fetch[[]material](c, c.Explorer, "materials"), c.levelsAt(nil)
			gaAs := materials[slices.IndexFunc(materials, func(m material) bool { return m.Name == c.View["material"] })]
			j := gapOf(levels, 1).times(gaAs.Energy / math.Pow(c.View.number("lambda"), 2))
			c.quotes("150", measured{planck / (2 * j.value), planck / (2 * j.value) * j.bar / j.value})
			c.demand("a singlet and a triplet lie far below the rest", levels[0].Spin == 0 && levels[1].Spin == 1 && gapOf(levels, 2).above(gapOf(levels, 1).times(100)))
		},
	}
}

func holdLessons(t *testing.T, e *Explorer) {
	left := claims()
	for _, lesson := range readLessons(t) {
		for _, step := range lesson.Steps {
			right := step.Choices[step.Answer-1]
			t.Run(right, func(t *testing.T) {
				if left[right] == nil {
					t.Fatal("nothing checks this answer")
				}
				left[right](class{t, e, step})
			})
			delete(left, right)
		}
	}
	for right := range left {
		t.Errorf("no lesson has the answer %q", right)
	}
}

// A step that veils its curves must not have had its answer drawn by an earlier one.
func TestNoAnswerGivesAwayALaterOne(t *testing.T) {
	for _, lesson := range readLessons(t) {
		for i, step := range lesson.Steps {
			v := step.answered()
			value := v.number(fmt.Sprint(v["axis"]))
			for _, earlier := range lesson.Steps[:i] {
				drawn := earlier.Part == nil || value >= earlier.Part[0] && value <= earlier.Part[1]
				if slices.Contains(step.Veil, "curves") && earlier.answered().curves() == v.curves() && drawn {
					t.Errorf("%q gives away %q", earlier.Question, step.Question)
				}
			}
		}
	}
}
