package grid

import "fmt"

// Error says why a grid was refused.
type Error struct {
	Key   string // "file", "column", "z", "unit" or "length_unit"
	Cause string // what is wrong, and where
	Mend  string // what to do about it
}

func (e *Error) Error() string { return e.Key + ": " + e.Cause + "; " + e.Mend }

func refuse(key, mend, format string, args ...any) error {
	return &Error{Key: key, Cause: fmt.Sprintf(format, args...), Mend: mend}
}

func badFile(mend, format string, args ...any) error { return refuse("file", mend, format, args...) }

const (
	exportAgain = "copy or export the file again"
	exportLess  = "export a smaller region, fewer nodes or a single plane"
)

func lineCut(why string) error {
	return badFile("export the whole plane of the dot", "the file is a line cut and no grid: %s", why)
}

func tooManyNumbers() error {
	return badFile(exportLess, "the file has more than the limit of %d numbers", MaxNumbers)
}
