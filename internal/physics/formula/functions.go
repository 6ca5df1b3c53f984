package formula

import "math"

// function has one argument or two. min and max take more, two at a time.
type function struct {
	name string
	one  func(float64) float64
	two  func(a, b float64) float64
}

func functions() []function {
	return []function{
		{name: "abs", one: math.Abs}, {name: "sign", one: sign},
		{name: "floor", one: math.Floor}, {name: "ceil", one: math.Ceil},
		{name: "min", two: func(a, b float64) float64 { return min(a, b) }},
		{name: "max", two: func(a, b float64) float64 { return max(a, b) }},
		{name: "sqrt", one: math.Sqrt}, {name: "pow", two: math.Pow}, {name: "hypot", two: math.Hypot},
		{name: "exp", one: math.Exp}, {name: "log", one: math.Log}, {name: "log10", one: math.Log10},
		{name: "sin", one: math.Sin}, {name: "cos", one: math.Cos}, {name: "tan", one: math.Tan},
		{name: "asin", one: math.Asin}, {name: "acos", one: math.Acos},
		{name: "atan", one: math.Atan}, {name: "atan2", two: math.Atan2},
		{name: "sinh", one: math.Sinh}, {name: "cosh", one: math.Cosh}, {name: "tanh", one: math.Tanh},
		{name: "erf", one: math.Erf}, {name: "erfc", one: math.Erfc},
	}
}

func lookUp(name string) (function, bool) {
	for _, f := range functions() {
		if f.name == name {
			return f, true
		}
	}
	return function{}, false
}

func (f function) arguments() (least, most int) {
	switch {
	case f.one != nil:
		return 1, 1
	case f.name == "min" || f.name == "max":
		return 2, MaxArguments
	}
	return 2, 2
}

func sign(v float64) float64 {
	if v == 0 || math.IsNaN(v) {
		return v
	}
	return math.Copysign(1, v)
}
