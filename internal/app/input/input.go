// Package input reads a TOML file into the problems that it asks for.
//
// It checks spelling, types and the sweep. Whether the values make a solvable
// problem is for package spectrum to say.
package input

import (
	_ "embed"
	"io"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/spectrum"
)

// Limits of an input.
const (
	maxBytes  = 1 << 20
	maxPoints = 100_000
)

// Template is a commented input that shows every key.
//
//go:embed template.toml
var Template string

// Starter is a short input for a beginner.
//
//go:embed starter.toml
var Starter string

// Job is a read input.
type Job struct {
	Source string // the text as UTF-8 TOML, which reads as the same Job
	Axes   []Axis // empty for a single point

	Material string // the preset's name, if one is used
	// These keys of [basis] are as typed, so in the energy unit; 0 if not given or swept.
	Accuracy, GapAccuracy, GapFloor float64

	// Problems holds the points in the sweep's order, the last axis varying
	// fastest. Parameters holds for each the numbers of [dot] and the swept values.
	Problems   []spectrum.Problem
	Parameters []map[string]float64
	// Derived names the Parameters that were computed from laboratory units,
	// QuantumMeV among them. It is empty for a dimensionless input.
	Derived []string

	// Grids holds those of [grids], by their names.
	Grids map[string]*dot.Grid

	// Choices holds the table [plot]; see ReadPlot.
	Choices Choices

	maps  *bool             // observe.maps, if given
	typed map[string]string // see AsTyped

	values    map[string]value // outside [sweep], by their key's path
	gridFiles map[string]GridFile
	binder    *binder
	given     given
	base      draft
	quick     bool // see Quick
}

// Read reads an input, and no file: it refuses one with grids. Its errors are *dot.InputError.
func Read(r io.Reader) (*Job, error) { return ReadWith(r, noFiles) }

// ReadWith reads an input, and asks the source once for each of its grids.
func ReadWith(r io.Reader, source GridSource) (*Job, error) {
	data, err := io.ReadAll(io.LimitReader(r, maxBytes+1))
	if err != nil {
		return nil, refuse("", "", "cannot read the input: %v", err)
	}
	if len(data) > maxBytes {
		return nil, refuse("", "check that this is the right file, and write a long sweep as a range",
			"the input exceeds the limit of %d MiB", maxBytes>>20)
	}
	job, err := read(data)
	if err == nil {
		job.binder, err = job.newBinder()
	}
	if err == nil {
		err = job.loadGrids(source)
	}
	if err == nil {
		err = job.expand(job.values)
	}
	if err == nil {
		_, err = job.ReadPlot(job.Choices)
	}
	if err != nil {
		return nil, err
	}
	return job, nil
}

// read returns a job without its points.
func read(data []byte) (*Job, error) {
	text, err := decode(data)
	if err != nil {
		return nil, err
	}
	source, bare := clean(text)
	entries, err := parse(source, bare)
	if err != nil {
		return nil, err
	}
	job := &Job{Source: source, Grids: map[string]*dot.Grid{}, values: map[string]value{}, gridFiles: map[string]GridFile{}}
	return job, job.readEntries(entries)
}

// readEntries fills in the values, the grids' tables and the sweep's axes.
func (j *Job) readEntries(entries []entry) error {
	spelling := map[string]string{}
	names := 0
	for _, e := range entries {
		if e.table == parametersTable || e.table == gridsTable {
			if names++; names > maxNames {
				return refuse("["+e.table+"]", "write some numbers into the formula", "there are more than %d parameters and grids", maxNames)
			}
		}
		if e.table == plotTable {
			if err := j.readChoice(e); err != nil {
				return err
			}
			continue
		}
		if e.table == gridsTable {
			file, err := readGridFile(e.name, e.raw)
			if j.gridFiles[e.name] = file; err != nil {
				return err
			}
			continue
		}
		key, err := keyOf(e, entries)
		if err != nil {
			return err
		}
		path := e.table + "." + key.Name
		if first, twice := spelling[path]; twice {
			return refuse(path, "keep one", "given twice, as %s and %s", first, e.name)
		}
		spelling[path] = e.name

		switch {
		case e.table == sweepTable:
			var axis Axis
			axis, err = readAxis(key, e.raw)
			j.Axes = append(j.Axes, axis)
		case key.Sweepable && isSeries(key, e.raw):
			err = refuse(path, "move it under [sweep] to run several values", "%s is not a number", describe(e.raw))
		default:
			j.values[path], err = key.read(path, e.raw)
		}
		if err != nil {
			return err
		}
	}
	for _, name := range j.parameterNames() {
		if _, both := j.gridFiles[name]; both {
			return refuse(gridsTable+"."+name, "rename one of them", "a parameter has the same name")
		}
	}
	return nil
}

// keyOf returns the key or parameter that one of the entries gives.
func keyOf(e entry, entries []entry) (Key, error) {
	key, known := lookup(e.table, e.name)
	switch {
	case known:
		return key, nil
	case e.table == parametersTable:
		return parameterKey(e.name), checkName(e.table, e.name)
	case e.table == sweepTable:
		return sweptParameter(e.name, entries)
	}
	return key, unknownKey(e.table, e.name)
}

// isSeries says that a value has a form that the key takes only under [sweep].
func isSeries(key Key, raw any) bool {
	switch raw.(type) {
	case []any:
		return key.Kind != Momenta
	case map[string]any:
		return true
	}
	return false
}

// Swept returns the names of the swept keys. It is empty, not nil, without a sweep.
func (j *Job) Swept() []string {
	names := make([]string, len(j.Axes))
	for i, axis := range j.Axes {
		names[i] = axis.Key.Name
	}
	return names
}
