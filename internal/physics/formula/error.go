package formula

import "fmt"

// Error says why a formula or a name was refused.
type Error struct {
	Key   string // always empty: the caller knows which key holds the formula
	Cause string // what is wrong, and where
	Mend  string // what to do about it
}

func (e *Error) Error() string { return e.Cause + "; " + e.Mend }

func refuse(mend, format string, args ...any) error {
	return &Error{Cause: fmt.Sprintf(format, args...), Mend: mend}
}
