package formula

import "math"

type evaluator = func(x, y float64) float64

// compile returns the closure of one operation.
func compile(op string, args []*part) evaluator {
	a := args[0].at
	switch op {
	case opNegate:
		return func(x, y float64) float64 { return -a(x, y) }
	case "+", "-", "*", "/":
		return arithmetic(op, args[0], args[1])
	case "^":
		return power(a, args[1])
	case "<", "<=", ">", ">=", "==", "!=":
		return compare(op, a, args[1].at)
	case "!":
		return compare("==", a, zero)
	case "&&":
		return choose(a, compare("!=", args[1].at, zero), zero)
	case "||":
		return choose(a, one, compare("!=", args[1].at, zero))
	case opChoose:
		return choose(a, args[1].at, args[2].at)
	}
	f, _ := lookUp(op) // Parse admits no other
	if call := f.one; call != nil {
		return func(x, y float64) float64 { return call(a(x, y)) }
	}
	for _, arg := range args[1:] {
		call, left, right := f.two, a, arg.at
		a = func(x, y float64) float64 { return call(left(x, y), right(x, y)) }
	}
	return a
}

func zero(_, _ float64) float64 { return 0 }
func one(_, _ float64) float64  { return 1 }

func arithmetic(op string, left, right *part) evaluator {
	if left.fixed() && (op == "+" || op == "*") {
		left, right = right, left
	}
	a, b, c := left.at, right.at, right.value
	switch fixed := right.fixed(); {
	case op == "+" && fixed:
		return func(x, y float64) float64 { return a(x, y) + c }
	case op == "+":
		return func(x, y float64) float64 { return a(x, y) + b(x, y) }
	case op == "-" && fixed:
		return func(x, y float64) float64 { return a(x, y) - c }
	case op == "-":
		return func(x, y float64) float64 { return a(x, y) - b(x, y) }
	case op == "*" && fixed:
		return func(x, y float64) float64 { return a(x, y) * c }
	case op == "*":
		return func(x, y float64) float64 { return a(x, y) * b(x, y) }
	case fixed:
		return func(x, y float64) float64 { return a(x, y) / c }
	}
	return func(x, y float64) float64 { return a(x, y) / b(x, y) }
}

func power(a evaluator, exponent *part) evaluator {
	switch n := exponent.value; {
	case !exponent.fixed() || n != math.Trunc(n) || n == 0 || math.Abs(n) > 16:
		b := exponent.at
		return func(x, y float64) float64 { return math.Pow(a(x, y), b(x, y)) }
	case n == 2:
		return func(x, y float64) float64 { v := a(x, y); return v * v }
	case n < 0:
		return func(x, y float64) float64 { return 1 / wholePower(a(x, y), int(-n)) }
	default:
		return func(x, y float64) float64 { return wholePower(a(x, y), int(n)) }
	}
}

// wholePower squares its way through the bits of n.
func wholePower(v float64, n int) float64 {
	product := 1.0
	for ; n > 0; n, v = n/2, v*v {
		if n%2 == 1 {
			product *= v
		}
	}
	return product
}

func compare(op string, a, b evaluator) evaluator {
	var below, equal, above float64
	switch op {
	case "<":
		below = 1
	case "<=":
		below, equal = 1, 1
	case "==":
		equal = 1
	case ">=":
		equal, above = 1, 1
	case ">":
		above = 1
	default:
		below, above = 1, 1
	}
	return func(x, y float64) float64 {
		switch u, v := a(x, y), b(x, y); {
		case u < v:
			return below
		case u > v:
			return above
		case u == v:
			return equal
		}
		return math.NaN()
	}
}

func choose(condition, yes, no evaluator) evaluator {
	return func(x, y float64) float64 {
		switch c := condition(x, y); {
		case math.IsNaN(c):
			return c
		case c != 0:
			return yes(x, y)
		}
		return no(x, y)
	}
}
