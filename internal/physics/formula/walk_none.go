//go:build noformulas

package formula

import "errors"

// The parser looks methods up by name, so with it the linker keeps every method of every type.
// The explorer's WebAssembly, which reads no formula, is built without it.
func (*walker) tree() (*node, error) { return nil, errors.New("this build reads no formulas") }
