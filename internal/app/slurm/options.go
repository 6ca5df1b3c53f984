package slurm

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/anisodot/anisodot/dot"
)

// Flags are what the user has asked of submit. A zero asks nothing.
type Flags struct {
	Partition, Account, Time string
	Threads, MiB             int
	Extra                    []string // further options for sbatch, each in one word
}

// setting is the value of one of sbatch's options, and the flag or variable that gave it.
type setting struct{ value, source string }

// Options is all that the user has said to sbatch, in any of the ways to say it.
type Options struct {
	flags Flags
	given map[string]setting // by long name
	rest  []string           // the words that sbatch gets as they are
}

// role is what submit does about an option.
type role int

const (
	taken     role = iota // submit writes it anew
	watched               // it passes, and bears on the request
	forbidden             // it would break the array or hide its number
)

type option struct {
	name      string
	letter    rune
	role      role
	variables []string
	form      string // of its value, as a regular expression
	mend      string
}

func known() []option {
	const (
		names = `[\pL\pN_.,:@+/-]+`
		span  = `(?i:infinite|unlimited)|(\d+-)?\d+(:\d+){0,2}`
		size  = `\d+(?i:[KMGT]B?)?`
		times = "give minutes, HH:MM:SS or DAYS-HH:MM:SS"
		sizes = "give a size such as 4G"
	)
	return []option{
		{"partition", 'p', taken, []string{"SBATCH_PARTITION"}, names, "give a name that sinfo lists"},
		{"account", 'A', taken, []string{"SBATCH_ACCOUNT"}, names, "give the account's name"},
		{"time", 't', taken, []string{"SBATCH_TIMELIMIT"}, span, times},
		{"clusters", 'M', taken, []string{"SBATCH_CLUSTERS", "SLURM_CLUSTERS"}, names, "give names with commas between them"},
		{"cpus-per-task", 'c', taken, nil, `0*[1-9]\d{0,5}`, "give a whole number from 1"},
		{"mem", 0, taken, []string{"SBATCH_MEM_PER_NODE"}, size, sizes},
		{"mem-per-cpu", 0, taken, []string{"SBATCH_MEM_PER_CPU"}, size, sizes},
		{"mem-per-gpu", 0, taken, []string{"SBATCH_MEM_PER_GPU"}, size, sizes},
		{"dependency", 'd', taken, nil, `\S+`, "write it as in afterok:123"},
		{"output", 'o', taken, nil, `.+`, "name a file"},
		{"qos", 'q', watched, []string{"SBATCH_QOS"}, names, "give its name"},
		{"time-min", 0, watched, nil, span, times},
		{"exclusive", 0, watched, []string{"SBATCH_EXCLUSIVE"}, `.*`, ""},
		{"nodes", 'N', watched, nil, `.+`, "give a number"},
		{"ntasks", 'n', watched, nil, `.+`, "give a number"},
		{"ntasks-per-node", 0, watched, nil, `.+`, "give a number"},
		{name: "array", letter: 'a', role: forbidden}, {name: "chdir", letter: 'D', role: forbidden},
		{name: "job-name", letter: 'J', role: forbidden}, {name: "wait", letter: 'W', role: forbidden},
		{name: "quiet", letter: 'Q', role: forbidden}, {name: "help", letter: 'h', role: forbidden},
		{name: "version", letter: 'V', role: forbidden}, {name: "usage", role: forbidden},
		{name: "wrap", role: forbidden}, {name: "test-only", role: forbidden},
	}
}

// Read merges the further options, the flags and sbatch's variables, each of which overrides
// the next. It refuses what sbatch would misread, and options that would break the array.
func Read(flags Flags, lookupEnv func(string) (string, bool)) (Options, error) {
	o := Options{flags: flags, given: map[string]setting{}}
	for _, word := range flags.Extra {
		if err := o.add(word); err != nil {
			return o, err
		}
	}
	fallBack := func(name, value, source string) {
		if _, set := o.given[name]; !set && (!strings.HasPrefix(name, "mem") || len(o.memories()) == 0) {
			o.given[name] = setting{value, source}
		}
	}
	for _, f := range [][3]string{
		{"partition", flags.Partition, "--partition"}, {"account", flags.Account, "--account"}, {"time", flags.Time, "--time"},
		{"cpus-per-task", strconv.Itoa(flags.Threads), "--threads"}, {"mem", strconv.Itoa(flags.MiB), "--memory"},
	} {
		if f[1] != "" && (f[1] != "0" || f[0] == "time") {
			fallBack(f[0], f[1], f[2])
		}
	}
	for _, k := range known() {
		for _, variable := range k.variables {
			if value, set := lookupEnv(variable); value != "" || set && k.name == "exclusive" {
				fallBack(k.name, value, variable)
			}
		}
		if s, set := o.given[k.name]; set && !regexp.MustCompile(`^(`+k.form+`)$`).MatchString(s.value) {
			return o, &dot.InputError{Key: s.source, Cause: fmt.Sprintf("Slurm cannot read %q", s.value), Mend: k.mend}
		}
	}
	if several := o.memories(); len(several) > 1 {
		return o, refuseWord("give one of them", "--%s and --%s exclude each other", several[0], several[1])
	}
	return o, nil
}

func refuseWord(mend, cause string, values ...any) error {
	return &dot.InputError{Key: "--sbatch", Cause: fmt.Sprintf(cause, values...), Mend: mend}
}

// add reads one word as sbatch does, which takes any unique start of a name, and several letters after one hyphen.
func (o *Options) add(word string) error {
	const example, switches = "write it as in --sbatch=--qos=long", "HOsv" // the letters with no value that are not forbidden
	if !regexp.MustCompile(`^--?[A-Za-z]`).MatchString(word) || strings.ContainsFunc(word, unicode.IsControl) {
		return refuseWord(example, "%q is not one option", word)
	}
	var value string
	var meant []option
	if long, is := strings.CutPrefix(word, "--"); is {
		var name string
		name, value, _ = strings.Cut(long, "=")
		if meant = slices.DeleteFunc(known(), func(k option) bool { return k.name != name }); len(meant) == 0 {
			meant = slices.DeleteFunc(known(), func(k option) bool { return !strings.HasPrefix(k.name, name) })
		}
	} else if strings.Contains(switches, word[1:2]) && len(word) > 2 {
		o.rest = append(o.rest, word[:2])
		return o.add("-" + word[2:])
	} else {
		value, meant = word[2:], slices.DeleteFunc(known(), func(k option) bool { return k.letter != rune(word[1]) })
	}
	switch {
	case len(meant) > 1:
		return refuseWord("write its name in full", "%s may be --%s or --%s", word, meant[0].name, meant[1].name)
	case len(meant) == 1 && meant[0].role == forbidden:
		return refuseWord("leave it out; see --tasks, --wait, --quiet and --dry-run", "%s sets sbatch's --%s, which would override what submit relies on", word, meant[0].name)
	case len(meant) == 1:
		o.given[meant[0].name] = setting{value, "--sbatch=--" + meant[0].name}
	}
	if len(meant) == 0 || meant[0].role == watched {
		o.rest = append(o.rest, word)
	}
	return nil
}

// memories lists those that are given of Slurm's ways to ask for memory.
func (o Options) memories() []string {
	return slices.DeleteFunc([]string{"mem", "mem-per-cpu", "mem-per-gpu"}, func(name string) bool {
		_, set := o.given[name]
		return !set
	})
}

func (o Options) value(name string) string { return o.given[name].value }

func (o Options) list(name string) []string {
	return strings.FieldsFunc(o.value(name), func(r rune) bool { return r == ',' })
}

// exclusive says whether the user asks for whole nodes.
func (o Options) exclusive() bool {
	s, set := o.given["exclusive"]
	return set && slices.Contains([]string{"", "exclusive"}, s.value)
}

// mebibytes reads a size of sbatch's. It is 0 for none.
func mebibytes(size string) int {
	digits := strings.TrimRight(size, "KMGTBkmgtb")
	number, _ := strconv.ParseFloat(digits, 64)
	unit := map[string]float64{"K": 1.0 / 1024, "": 1, "M": 1, "G": 1 << 10, "T": 1 << 20}[strings.TrimSuffix(strings.ToUpper(size[len(digits):]), "B")]
	return int(min(math.Ceil(number*unit), unlimited))
}

// minutes reads a time limit of Slurm's, in which 0 and any word mean none.
func minutes(limit string) int {
	days, clock, long := strings.Cut(limit, "-")
	units := []float64{60, 1, 1.0 / 60}
	if !long {
		if days, clock = "", limit; strings.Count(clock, ":") < 2 {
			units = units[1:]
		}
	}
	total, _ := strconv.ParseFloat(days, 64)
	total *= 24 * 60
	for i, part := range strings.SplitN(clock, ":", len(units)) {
		number, _ := strconv.ParseFloat(part, 64)
		total += number * units[i]
	}
	if total == 0 {
		return unlimited
	}
	return int(min(math.Ceil(total), unlimited))
}
