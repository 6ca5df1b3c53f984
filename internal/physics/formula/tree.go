package formula

// The operations that are neither a function's name nor a binary operator.
const (
	opNumber = "#"
	opName   = "$"
	opNegate = "~"
	opChoose = "?"
)

type node struct {
	op    string
	name  string
	value float64
	args  []*node
}

// walker turns the parser's tree into nodes.
type walker struct {
	tokens []token
	names  []string
	uses   map[string]bool
	count  int
}
