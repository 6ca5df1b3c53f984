package folder

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"syscall"

	"github.com/anisodot/anisodot/internal/system/durable"
)

// reason strips the system call and path from a file error.
func reason(err error) error {
	if failure, is := errors.AsType[*fs.PathError](err); is {
		return failure.Err
	}
	return err
}

// explain adds the mend to the error of a full disk or quota, or of a file system that is failing.
func explain(err error) error {
	const windowsHandleDiskFull, windowsDiskFull = 39, 112
	code, _ := errors.AsType[syscall.Errno](err)
	if code == syscall.ENOSPC || code == syscall.EDQUOT || runtime.GOOS == "windows" && (code == windowsHandleDiskFull || code == windowsDiskFull) {
		return fmt.Errorf("%w; the disk or your quota is full, so free some space and repeat the command, which keeps what is saved", err)
	}
	if mayPass(err) {
		return fmt.Errorf("%w; this may pass, so repeat the command later, which keeps what is saved", err)
	}
	return err
}

// mayPass holds for an error of the system that says nothing of what a folder holds, and so must not refuse it.
func mayPass(err error) bool { return errors.As(err, new(syscall.Errno)) && !durable.Lasting(err) }

// failed is the error of doing something to a file of the folder.
func (f *Folder) failed(verb, name string, err error) error {
	return explain(fmt.Errorf("cannot %s %s: %w", verb, filepath.Join(f.Dir, name), reason(err)))
}

// lookUp is nil for a path that exists.
func lookUp(path string) error {
	return durable.Retry(func() error {
		_, err := os.Lstat(path)
		return err
	})
}
