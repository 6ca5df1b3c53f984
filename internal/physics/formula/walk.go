//go:build !noformulas

package formula

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/expr-lang/expr/ast"
	"github.com/expr-lang/expr/parser"
)

func (w *walker) tree() (*node, error) {
	source, size := spell(w.tokens)
	if size > MaxNodes {
		return nil, tooManyNodes()
	}
	parsed, err := parser.Parse(source)
	if err != nil {
		return nil, notArithmetic()
	}
	return w.walk(parsed.Node)
}

// spell writes the tokens for the parser, and counts those that make a node.
// Token i is called t<i> if it is a name or a number, so no name is a keyword
// and no number an integer. The parser reads !a*b as !(a*b), so ! travels as
// the unary plus, which binds as tightly as it should and is not needed itself.
func spell(tokens []token) (source string, size int) {
	var words []string
	afterValue := false
	for i, t := range tokens {
		switch {
		case t.kind != symbolToken:
			words = append(words, "t"+strconv.Itoa(i))
		case t.text == "!":
			words = append(words, "+")
		case t.text != "+" || afterValue:
			words = append(words, t.text)
		}
		if !strings.Contains("(),:", t.text) {
			size++
		}
		afterValue = t.kind != symbolToken || t.text == ")"
	}
	return strings.Join(words, " "), size
}

func (w *walker) walk(parsed ast.Node) (*node, error) {
	if w.count++; w.count > MaxNodes { // a < b < c has b twice, which nesting would double again and again
		return nil, tooManyNodes()
	}
	switch n := parsed.(type) {
	case *ast.IdentifierNode:
		return w.leaf(w.token(n))
	case *ast.UnaryNode:
		if n.Operator == "+" {
			return w.branch("!", n.Node)
		}
		return w.branch(opNegate, n.Node)
	case *ast.BinaryNode:
		return w.branch(strings.Replace(n.Operator, "**", "^", 1), n.Left, n.Right)
	case *ast.ConditionalNode:
		return w.branch(opChoose, n.Cond, n.Exp1, n.Exp2)
	case *ast.CallNode:
		if callee, ok := n.Callee.(*ast.IdentifierNode); ok {
			return w.call(w.token(callee), n.Arguments)
		}
	}
	return nil, notArithmetic()
}

func (w *walker) token(n *ast.IdentifierNode) token {
	i, _ := strconv.Atoi(n.Value[1:]) // spell wrote it
	return w.tokens[i]
}

func (w *walker) isValue(name string) bool {
	return name == "x" || name == "y" || name == "pi" || slices.Contains(w.names, name)
}

func (w *walker) leaf(t token) (*node, error) {
	switch _, isFunction := lookUp(t.text); {
	case t.kind == numberToken:
		return &node{op: opNumber, value: t.value}, nil
	case t.text == "pi":
		return &node{op: opNumber, value: math.Pi}, nil
	case isFunction:
		return nil, refuse("put its argument in brackets, as in "+t.text+"(x)", "the function %v has no argument", t)
	case !w.isValue(t.text):
		return nil, refuse(suggestName(t.text, w.names), "the name %v is unknown", t)
	}
	w.uses[t.text] = true
	return &node{op: opName, name: t.text}, nil
}

func (w *walker) call(t token, args []ast.Node) (*node, error) {
	f, known := lookUp(t.text)
	switch {
	case !known && w.isValue(t.text):
		return nil, refuse("write a product with *; a grid is read at x and y by its bare name", "%v is no function", t)
	case !known:
		return nil, refuse(suggestFunction(t.text), "the function %v is unknown", t)
	}
	if least, most := f.arguments(); len(args) < least || len(args) > most {
		takes, mend := "2 arguments", "write "+f.name+"(a, b)"
		if most == 1 {
			takes, mend = "1 argument", "write "+f.name+"(a)"
		} else if most > least {
			takes = fmt.Sprintf("%d to %d arguments", least, most)
		}
		if len(args) > most && hasDecimalComma(w.tokens) {
			mend += ", and " + decimalPoint
		}
		return nil, refuse(mend, "%v takes %s, not %d", t, takes, len(args))
	}
	if f.name == "pow" {
		return w.branch("^", args...)
	}
	return w.branch(f.name, args...)
}

func (w *walker) branch(op string, args ...ast.Node) (*node, error) {
	n := &node{op: op}
	for _, arg := range args {
		child, err := w.walk(arg)
		if err != nil {
			return nil, err
		}
		n.args = append(n.args, child)
	}
	return n, nil
}

func tooManyNodes() error {
	return refuse(shorten, "the formula has more than the limit of %d numbers, names and operations", MaxNodes)
}

func notArithmetic() error {
	return refuse("check its operators and brackets", "the formula is not arithmetic")
}
