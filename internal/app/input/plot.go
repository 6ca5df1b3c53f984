// The [plot] table. It changes no problem, so its keys stand apart from those that do.

package input

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/anisodot/anisodot/dot"
)

const plotTable = "plot"

// Choices holds keys of [plot] with their values as a flag spells them. An empty value is the default.
type Choices map[string]string

// Plot says what the figures show. Its zero value leaves every choice to them.
type Plot struct {
	Figure    string // the main one
	Energies  string // Total or Excitation
	Levels    []int
	Reference Reference
	Unit      Unit

	Along, Curves string // swept keys
	X, Y, Colour  Scale
	XUnit         string
	XFactor       float64

	Data     string    // the file's name
	Measured *Measured // what it holds; ReadPlot leaves this to the caller

	Width, Height float64 // in points
	Title         string  // a text, or "true" or "false" for the list of parameters
}

// The values of Plot.Energies and Scale.Spacing.
const (
	Total      = "total"
	Excitation = "excitation"
	Linear     = "linear"
	Log        = "log"
)

// The values of Plot.Figure that show the maps of [observe].
const (
	Densities = "densities"
	Potential = "potential"
)

// OfMaps says that the main figure is one of those.
func (p Plot) OfMaps() bool { return p.Figure == Densities || p.Figure == Potential }

// Reference is the level that gaps are measured from.
type Reference struct {
	Level int
	Spin  *float64 // if set, the lowest level that has it
}

// Scale is what is asked of an axis or a colour bar.
type Scale struct {
	Range   []float64 // two ascending ends in the unit shown, or nil
	Spacing string
	Label   string
}

// PlotKey declares a key of [plot], which is also a flag of the plot command.
type PlotKey struct {
	Name    string
	Usage   string   // with the value's name in backquotes
	Words   []string // what the shell offers
	aliases []string // names that people try
	read    func(p *Plot, text string) error
}

// PlotKeys lists the keys in the manual's order.
func PlotKeys() []PlotKey {
	figures := []string{"spectrum", "lowest-gap", "g-factor", "additions", "chemical-potentials", "phases", "gap", Densities, Potential}
	spacings := []string{Linear, Log}
	word := func(name, usage string, words []string, field func(*Plot) *string, aliases ...string) PlotKey {
		return PlotKey{name, usage, words, aliases, func(p *Plot, text string) error {
			*field(p) = strings.ReplaceAll(strings.ToLower(text), "_", "-")
			if same, is := map[string]string{"gaps": Excitation, "logarithmic": Log}[*field(p)]; is {
				*field(p) = same
			}
			if !slices.Contains(words, *field(p)) {
				return refuse("", Suggest(text, words), "%s is not a choice", describe(text))
			}
			return nil
		}}
	}
	free := func(name, usage string, field func(*Plot) *string, aliases ...string) PlotKey {
		return PlotKey{name, usage, nil, aliases, func(p *Plot, text string) error { *field(p) = text; return nil }}
	}
	span := func(name, usage string, field func(*Plot) *Scale, aliases ...string) PlotKey {
		return PlotKey{name, usage, nil, aliases, func(p *Plot, text string) (err error) { field(p).Range, err = readEnds(text); return err }}
	}
	length := func(name, usage string, words []string, field func(*Plot) *float64) PlotKey {
		return PlotKey{name, usage, words, nil, func(p *Plot, text string) (err error) { *field(p), err = readLength(text); return err }}
	}
	return []PlotKey{
		word("figure", "the `NAME` of the main figure, which takes the y and colour choices and the data", figures, func(p *Plot) *string { return &p.Figure }, "kind", "type", "show"),
		word("energies", "`total` energies, or excitation energies (gaps) above the reference level", []string{Total, Excitation}, func(p *Plot) *string { return &p.Energies }, "gaps"),
		{"levels", "draw only the levels in `LIST`, counted from 0, such as 1,2", nil, nil, readLevels},
		{"reference", "measure gaps from `LEVEL`: its number, or the lowest of a spin such as S=0", nil, []string{"zero", "relative_to"}, readReference},
		{"unit", "the `UNIT` of energies, such as ueV, GHz, MHz or K", unitNames(energyUnits()), []string{"y_unit", "energy_unit"}, readEnergyUnit},
		free("x", "the swept `KEY` on the horizontal axis", func(p *Plot) *string { return &p.Along }, "along", "x_axis"),
		free("curves", "draw one curve for each value of the swept `KEY`", func(p *Plot) *string { return &p.Curves }, "series", "by", "group"),
		span("x_range", "the ends `A,B` of the horizontal axis", func(p *Plot) *Scale { return &p.X }, "xlim"),
		span("y_range", "the ends `A,B` of the vertical axis", func(p *Plot) *Scale { return &p.Y }, "ylim", "range"),
		span("colour_range", "the ends `A,B` of the colour scale", func(p *Plot) *Scale { return &p.Colour }, "clim"),
		word("x_scale", "`linear` or log, for the horizontal axis", spacings, func(p *Plot) *string { return &p.X.Spacing }, "logx", "log_x"),
		word("y_scale", "`linear` or log, for the vertical axis", spacings, func(p *Plot) *string { return &p.Y.Spacing }, "log", "logy", "log_y", "scale"),
		word("colour_scale", "`linear` or log, for the colours", spacings, func(p *Plot) *string { return &p.Colour.Spacing }),
		free("x_unit", "show an energy or a field on the horizontal axis in `UNIT`, or name a parameter's", func(p *Plot) *string { return &p.XUnit }),
		{"x_factor", "multiply the horizontal axis by `NUMBER`, such as a lever arm", nil, nil, readFactor},
		free("x_label", "the `TEXT` at the horizontal axis", func(p *Plot) *string { return &p.X.Label }),
		free("y_label", "the `TEXT` at the vertical axis", func(p *Plot) *string { return &p.Y.Label }),
		free("data", "lay the measured points in the CSV `FILE` over the main figure", func(p *Plot) *string { return &p.Data }, "csv", "measured", "points"),
		length("width", "the `LENGTH` across: column (8.6 cm), page (17.8 cm), or such as 89mm or 3.4in", []string{"column", "page"}, func(p *Plot) *float64 { return &p.Width }),
		length("height", "the `LENGTH` from top to bottom, such as 6cm", nil, func(p *Plot) *float64 { return &p.Height }),
		free("title", "a `TEXT` above the figures, or true or false for the list of parameters", func(p *Plot) *string { return &p.Title }),
	}
}

// PlotKeyNamed finds a key in any letter case, with dashes for underscores, and in either spelling of colour.
func PlotKeyNamed(name string) (PlotKey, bool) {
	name = strings.NewReplacer("-", "_", "color", "colour").Replace(strings.ToLower(name))
	for _, key := range PlotKeys() {
		if key.Name == name {
			return key, true
		}
	}
	return PlotKey{}, false
}

// readChoice adds an entry of [plot] to the job's.
func (j *Job) readChoice(e entry) error {
	key, known := PlotKeyNamed(e.name)
	if !known {
		return unknownChoice(e.name)
	}
	path := plotTable + "." + key.Name
	if _, twice := j.Choices[key.Name]; twice {
		return refuse(path, "keep one", "given twice")
	}
	items, isList := e.raw.([]any)
	if !isList {
		items = []any{e.raw}
	}
	var texts []string
	for _, item := range items {
		switch item.(type) {
		case string, int64, float64, bool:
			texts = append(texts, fmt.Sprint(item))
		default:
			return refuse(path, "give "+key.meaning(), "%s cannot stand here", describe(item))
		}
	}
	if j.Choices == nil {
		j.Choices = Choices{}
	}
	j.Choices[key.Name] = strings.Join(texts, ",")
	return nil
}

func (k PlotKey) meaning() string {
	return "what `anisodot plot --help` shows for --" + strings.ReplaceAll(k.Name, "_", "-")
}

func unknownChoice(name string) error {
	var names, spellings, owners []string
	for _, key := range PlotKeys() {
		names = append(names, key.Name)
		for _, spelling := range append([]string{key.Name}, key.aliases...) {
			spellings, owners = append(spellings, spelling), append(owners, key.Name)
		}
	}
	mend := "[plot] takes " + oneOf(names)
	if i := nearest(name, spellings); i >= 0 {
		mend = "did you mean " + owners[i] + "?"
	}
	return refuse(plotTable+"."+shorten(name), mend, "unknown key")
}

// ChoicesIn returns the [plot] table of an input.
func ChoicesIn(text string) (Choices, error) {
	job, err := read([]byte(text))
	if err != nil {
		return nil, err
	}
	return job.Choices, nil
}

// ReadPlot checks some choices against each other and the job.
func (j *Job) ReadPlot(choices Choices) (Plot, error) {
	var p Plot
	for _, name := range slices.Sorted(maps.Keys(choices)) {
		key, known := PlotKeyNamed(name)
		text := strings.TrimSpace(choices[name])
		if !known || text == "" || strings.EqualFold(text, auto) { // a later release may have kept the key
			continue
		}
		if refusal, is := errors.AsType[*dot.InputError](key.read(&p, text)); is {
			return p, refuse(plotTable+"."+key.Name, refusal.Mend, "%s", refusal.Cause)
		}
	}
	if reference := choices["reference"]; p.Energies == "" && reference != "" && reference != auto {
		p.Energies = Excitation
	}
	err := cmp.Or(j.checkPlotKeys(&p), j.checkPlotValues(p))
	return p, err
}

// checkPlotKeys also gives the swept keys their own spelling.
func (j *Job) checkPlotKeys(p *Plot) error {
	swept := j.Swept()
	for i, name := range []*string{&p.Along, &p.Curves} {
		path := plotTable + "." + []string{"x", "curves"}[i]
		k := slices.Index(swept, *name)
		if k < 0 {
			k = slices.IndexFunc(swept, func(s string) bool { return strings.EqualFold(s, *name) })
		}
		switch {
		case *name == "":
		case len(swept) <= i:
			return refuse(path, "leave it out, or add a key to [sweep]", "this needs %s", []string{"a swept key", "two swept keys"}[i])
		case k < 0:
			return refuse(path, Suggest(*name, swept), "%s is not swept", describe(*name))
		default:
			*name = swept[k]
		}
	}
	if p.Curves != "" && p.Curves == p.Along {
		return refuse("plot.curves", "name another swept key", "%s is on the horizontal axis", p.Along)
	}
	return nil
}

func (j *Job) checkPlotValues(p Plot) error {
	count := j.Problems[0].States.Levels
	numbers := fmt.Sprintf("levels count from 0, so use at most %d, or raise levels under [states]", count-1)
	switch observed := j.Problems[0].Observe.Levels; {
	case p.OfMaps() && (observed == 0 || j.maps != nil && !*j.maps):
		return refuse("plot.figure", "give levels = 1 and maps = true under [observe]", "this job makes no maps")
	case p.Figure == Potential && j.Problems[0].Dot.Potential.String() == "":
		return refuse("plot.figure", `use "densities"`, "this dot has no potential besides its trap")
	case p.OfMaps() && len(p.Levels) > 0 && (len(p.Levels) > 1 || p.Levels[0] >= observed):
		return refuse("plot.levels", fmt.Sprintf("name one level from 0 to %d, or raise levels under [observe]", observed-1), "the maps show one observed level")
	case len(p.Levels) > 0 && slices.Max(p.Levels) >= count:
		return refuse("plot.levels", numbers, "level %d is not computed", slices.Max(p.Levels))
	case p.Reference.Level > 0 && p.Reference.Level >= count:
		return refuse("plot.reference", numbers, "level %d is not computed", p.Reference.Level)
	case p.Unit.Name != "" && len(j.Derived) == 0:
		return refuse("plot.unit", "leave it out, or give the dot in laboratory units, with material and hbar_omega_meV", "this dot has no units, so its energies are in ħω0")
	case p.XFactor != 0 && p.X.Label == "":
		return refuse("plot.x_factor", "say what it then shows with x_label", "the axis would no longer show the swept key")
	}
	for i, scale := range []Scale{p.X, p.Y, p.Colour} {
		if scale.Spacing == Log && scale.Range != nil && scale.Range[0] <= 0 {
			return refuse("plot."+[]string{"x", "y", "colour"}[i]+"_range", "start it above zero, or make the scale linear", "a logarithmic scale cannot reach %g", scale.Range[0])
		}
	}
	return nil
}
