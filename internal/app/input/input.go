// Package input reads a TOML file into the problems that it asks for.
//
// It checks spelling, types and the sweep. Whether the values make a solvable
// problem is for package spectrum to say.
package input

import (
	_ "embed"
	"io"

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

	maps  *bool             // observe.maps, if given
	typed map[string]string // see AsTyped

	values map[string]value // outside [sweep], by their key's path
	given  given
	base   draft
	quick  bool // see Quick
}

// Read reads an input. Its errors are *dot.InputError.
func Read(r io.Reader) (*Job, error) {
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
		err = job.expand(job.values)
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
	values, axes, err := readEntries(entries)
	return &Job{Source: source, Axes: axes, values: values}, err
}

// readEntries returns the values by their key's path, and the sweep's axes.
func readEntries(entries []entry) (map[string]value, []Axis, error) {
	values := map[string]value{}
	spelling := map[string]string{}
	var axes []Axis
	for _, e := range entries {
		key, known := lookup(e.table, e.name)
		if !known {
			return nil, nil, unknownKey(e.table, e.name)
		}
		path := e.table + "." + key.Name
		if first, twice := spelling[path]; twice {
			return nil, nil, refuse(path, "keep one", "given twice, as %s and %s", first, e.name)
		}
		spelling[path] = e.name

		var err error
		switch {
		case e.table == sweepTable:
			var axis Axis
			axis, err = readAxis(key, e.raw)
			axes = append(axes, axis)
		case key.Sweepable && isSeries(key, e.raw):
			err = refuse(path, "move it under [sweep] to run several values", "%s is not a number", describe(e.raw))
		default:
			values[path], err = key.read(path, e.raw)
		}
		if err != nil {
			return nil, nil, err
		}
	}
	return values, axes, nil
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
