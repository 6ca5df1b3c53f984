package formula

import "math"

// kinkFinder gathers the parts whose sign changes mark kinks, jumps and poles.
type kinkFinder struct {
	*binder
	visited, searched, listed map[*part]bool
	signs                     map[*part]bound
	found                     []evaluator
}

func (b *binder) kinks(root *part) []evaluator {
	k := kinkFinder{
		binder: b, signs: map[*part]bound{},
		visited: map[*part]bool{}, searched: map[*part]bool{}, listed: map[*part]bool{},
	}
	k.visit(root)
	return k.found
}

func (k *kinkFinder) add(p *part) {
	if !p.fixed() && !k.listed[p] {
		k.listed[p] = true
		k.found = append(k.found, p.at)
	}
}

func (k *kinkFinder) visit(p *part) {
	if len(p.args) == 0 || k.visited[p] {
		return
	}
	k.visited[p] = true
	for _, arg := range p.args {
		k.visit(arg)
	}
	switch u, v := p.args[0], p.args[len(p.args)-1]; p.op {
	case "abs", "sign":
		k.add(u)
	case "min", "max", "<", "<=", ">", ">=", "==", "!=":
		for i, a := range p.args {
			for _, b := range p.args[:i] {
				k.difference(b, a)
			}
		}
	case "floor", "ceil":
		k.add(k.apply("sin", k.apply("*", k.constant(math.Pi), u)))
	case "tan":
		k.add(k.apply("cos", u))
	case "asin", "acos":
		k.reachesOne(u)
	case "atan2":
		k.add(u)
		if u.fixed() && u.value == 0 { // the path runs along the cut
			k.add(v)
		}
	case "hypot":
		if k.bound(p) != positive {
			k.zeros(u)
			k.zeros(v)
		}
	case "sqrt", "log", "log10":
		k.zeros(u)
	case "/":
		k.zeros(v)
	case "^":
		if !v.fixed() || v.value < 0 || v.value != math.Trunc(v.value) {
			k.zeros(u)
		}
	}
}

func (k *kinkFinder) difference(a, b *part) {
	switch {
	case a == b:
	case b.fixed() && b.value == 0:
		k.add(a)
	case a.fixed() && a.value == 0:
		k.add(b)
	case !k.listed[k.apply("-", b, a)]:
		k.add(k.apply("-", a, b))
	}
}

// reachesOne marks |u| = 1, which a sine only touches: acos(cos x) is a zigzag.
func (k *kinkFinder) reachesOne(u *part) {
	switch u.op {
	case "sin":
		k.add(k.apply("cos", u.args[0]))
	case "cos":
		k.add(k.apply("sin", u.args[0]))
	default:
		k.add(k.apply("-", k.apply("abs", u), k.constant(1)))
	}
}

// zeros marks p = 0. A square touches zero without a change of sign, as in
// sqrt(x² + y²), so products and sums of squares are taken apart. A zero that
// is touched in another way, as by 1 − cos x, is missed.
func (k *kinkFinder) zeros(p *part) {
	if k.searched[p] || k.bound(p) == positive {
		return
	}
	k.searched[p] = true
	switch {
	case p.op == "*" || p.op == "hypot" || (p.op == "+" || p.op == "min") && k.bound(p) == notNegative:
		for _, arg := range p.args {
			k.zeros(arg)
		}
	case p.op == opNegate || p.op == "/" || p.op == "^" || p.op == "abs" || p.op == "sqrt":
		k.zeros(p.args[0])
	default:
		k.add(p)
	}
}

// bound is what the form of a part says about its sign.
type bound int

const (
	anySign bound = iota
	notNegative
	positive
)

func (k *kinkFinder) bound(p *part) bound {
	if known, ok := k.signs[p]; ok {
		return known
	}
	least, most := positive, anySign
	for _, arg := range p.args {
		least, most = min(least, k.bound(arg)), max(most, k.bound(arg))
	}
	result := anySign
	switch p.op {
	case opNumber:
		if p.value > 0 {
			result = positive
		} else if p.value == 0 {
			result = notNegative
		}
	case "exp", "cosh", "erfc":
		result = positive
	case "abs", "sqrt", "hypot":
		result = max(most, notNegative)
	case "max":
		result = most
	case "*", "/", "min":
		if result = least; p.op == "*" && p.args[0] == p.args[1] {
			result = max(least, notNegative)
		}
	case "+":
		if least > anySign {
			result = most
		}
	case "^":
		if result = k.bound(p.args[0]); p.args[1].fixed() && math.Mod(p.args[1].value, 2) == 0 {
			result = max(result, notNegative)
		}
	}
	k.signs[p] = result
	return result
}
