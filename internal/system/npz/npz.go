// Package npz writes NumPy archives.
package npz

import (
	"bufio"
	"context"
	"errors"
	"io"

	"codeberg.org/sbinet/npyio/npz"
)

// Archive is an .npz file that is being written. Its first error stays in Err, and Close returns it.
type Archive struct {
	Err error

	ctx    context.Context
	buffer *bufio.Writer
	arrays *npz.Writer
}

// New begins an archive, which fails once ctx is done.
func New(ctx context.Context, w io.Writer) *Archive {
	a := &Archive{ctx: ctx, buffer: bufio.NewWriterSize(w, 1<<16)}
	a.arrays = npz.NewWriter(a)
	return a
}

func (a *Archive) Write(data []byte) (int, error) {
	if err := a.ctx.Err(); err != nil {
		return 0, err
	}
	return a.buffer.Write(data)
}

// Add takes large arrays of floats as a *mat.Dense, since npyio inspects any other element by element.
func (a *Archive) Add(name string, value any) {
	if a.Err == nil {
		a.Err = a.arrays.Write(name+".npy", value)
	}
}

// Close leaves a failed archive without its directory, so that nothing reads it as whole.
func (a *Archive) Close() error {
	if a.Err != nil {
		return a.Err
	}
	return errors.Join(a.arrays.Close(), a.buffer.Flush())
}
