package formula

import (
	"math"
	"slices"

	"github.com/anisodot/anisodot/internal/system/text"
)

// Function is a formula whose names have values. It does not allocate, and is as safe for
// concurrent use as the fields that it reads. It is NaN where the formula has no value. No
// comparison hides a NaN, but ?:, && and || skip the side that they do not need.
type Function = func(x, y float64) float64

// Bind gives each name a number or a function of x and y. Unused entries are ignored.
func (f *Formula) Bind(numbers map[string]float64, fields map[string]func(x, y float64) float64) (Function, error) {
	b := binder{names: map[string]*part{}}
	for _, name := range f.uses {
		value, isNumber := numbers[name]
		switch field := fields[name]; {
		case name == "x":
			b.names[name] = &part{op: opName, at: func(x, _ float64) float64 { return x }}
		case name == "y":
			b.names[name] = &part{op: opName, at: func(_, y float64) float64 { return y }}
		case isNumber && field != nil:
			return nil, refuse("rename one of them", "%s is both a parameter and a grid", text.Quote(name))
		case field != nil:
			b.names[name] = &part{op: opName, at: field}
		case !isNumber:
			return nil, refuse("define it under [parameters] or [grids]", "%s has no value", text.Quote(name))
		case math.IsNaN(value) || math.IsInf(value, 0):
			return nil, refuse("give it a finite value", "%s is %g", text.Quote(name), value)
		default:
			b.names[name] = b.constant(value)
		}
	}
	return b.bind(f.root).at, nil
}

// part is a bound piece of a formula.
type part struct {
	op    string
	args  []*part
	value float64 // of an opNumber
	at    evaluator
}

func (p *part) fixed() bool { return p.op == opNumber }

type binder struct {
	names map[string]*part
}

func (b *binder) bind(n *node) *part {
	switch n.op {
	case opNumber:
		return b.constant(n.value)
	case opName:
		return b.names[n.name]
	}
	args := make([]*part, len(n.args))
	for i, arg := range n.args {
		args[i] = b.bind(arg)
	}
	return b.apply(n.op, args...)
}

func (b *binder) constant(value float64) *part {
	return &part{op: opNumber, value: value, at: func(_, _ float64) float64 { return value }}
}

// apply folds what is constant. It never regroups, so the rounding is that of the text.
func (b *binder) apply(op string, args ...*part) *part {
	if op == opChoose && args[0].fixed() && !math.IsNaN(args[0].value) {
		if args[0].value != 0 {
			return args[1]
		}
		return args[2]
	}
	if !slices.ContainsFunc(args, func(arg *part) bool { return !arg.fixed() }) {
		return b.constant(compile(op, args)(0, 0))
	}
	return &part{op: op, args: args, at: compile(op, args)}
}
