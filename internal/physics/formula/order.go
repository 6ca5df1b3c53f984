package formula

const decimalPoint = "write decimals with a point, as in 0.5"

// level is what is open within one pair of brackets.
type level struct {
	bracket   token
	call      bool
	questions []token // each ? that still lacks its :
}

// checkOrder finds the slips for which the parser would only say "unexpected token".
func checkOrder(tokens []token) error {
	if len(tokens) == 0 {
		return refuse("write one, such as (x^2 + y^2)/2", "the formula is empty")
	}
	levels := []level{{}}
	afterValue := false
	for i, t := range tokens {
		top := &levels[len(levels)-1]
		switch {
		case t.kind != symbolToken:
			if afterValue {
				return missingOperator(tokens[i-1], t)
			}
		case t.text == "(":
			if afterValue && tokens[i-1].kind != nameToken {
				return missingOperator(tokens[i-1], t)
			}
			if levels = append(levels, level{bracket: t, call: afterValue}); len(levels) > MaxDepth+1 {
				return refuse(shorten, "%v nests brackets deeper than the limit of %d", t, MaxDepth)
			}
		case t.text == ")" && len(levels) == 1:
			return refuse("remove it, or add its (", "%v closes no bracket", t)
		case !afterValue:
			emptyCall := t.text == ")" && top.call && tokens[i-1].text == "("
			if emptyCall {
				levels = levels[:len(levels)-1]
			} else if t.text != "-" && t.text != "+" && t.text != "!" {
				return refuse("put a number or a name there, or remove the sign", "a value is missing before %v", t)
			}
		case t.text == "!":
			return refuse("! means \"not\" and stands before its value; there is no factorial", "%v follows a value", t)
		case t.text == "?":
			top.questions = append(top.questions, t)
		case t.text == ":":
			if len(top.questions) == 0 {
				return refuse(choice, "%v has no ? before it", t)
			}
			top.questions = top.questions[:len(top.questions)-1]
		case len(top.questions) > 0 && (t.text == ")" || t.text == "," && top.call):
			return unanswered(top.questions[0])
		case t.text == "," && !top.call:
			return refuse(decimalPoint, "%v is not between a function's arguments", t)
		case t.text == ")":
			levels = levels[:len(levels)-1]
		}
		afterValue = t.kind != symbolToken || t.text == ")"
	}
	switch top := levels[len(levels)-1]; {
	case !afterValue:
		return refuse("finish the formula, or remove the sign", "a value is missing after %v", tokens[len(tokens)-1])
	case len(levels) > 1:
		return refuse("add its )", "%v is never closed", top.bracket)
	case len(top.questions) > 0:
		return unanswered(top.questions[0])
	}
	return nil
}

const choice = "write a choice as condition ? a : b"

func unanswered(question token) error { return refuse(choice, "%v has no : after it", question) }

func missingOperator(before, after token) error {
	mend := "write every product with *, as in 2*x"
	_, isFunction := lookUp(before.text)
	switch {
	case after.text == "and" || after.text == "or" || before.text == "not":
		mend = "write &&, || and ! for and, or and not"
	case after.text == "if" || before.text == "if":
		mend = choice
	case isFunction:
		mend = "put the argument in brackets, as in " + before.text + "(x)"
	case before.kind == numberToken && after.kind == numberToken:
		mend = "write a number with one point and no spaces, and a product with *"
	}
	return refuse(mend, "an operator is missing before %v", after)
}

// hasDecimalComma tells whether two numbers touch the same comma.
func hasDecimalComma(tokens []token) bool {
	for i := 2; i < len(tokens); i++ {
		a, b := tokens[i-2], tokens[i]
		if tokens[i-1].text == "," && a.kind == numberToken && b.kind == numberToken && b.start == a.start+len(a.text)+1 {
			return true
		}
	}
	return false
}
