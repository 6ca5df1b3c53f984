// Package configs carries the example inputs into the program, for `anisodot init`. It has no interface.
package configs

import (
	"embed"
	"io/fs"
	_ "unsafe" // for go:linkname
)

//go:embed *.toml */*.txt
var embedded embed.FS //nolint:unused // see below

// Only a package in this folder can embed it. The link hands the files to
// internal/app/cli without a public name that later releases would have to keep.
//
//go:linkname files
func files() fs.FS { return embedded } //nolint:unused // see above
