//go:build !linux

package memory

// Confine has nothing to do where Available knows of no cgroups and ulimits.
func Confine() {}
