package durable

import (
	"errors"
	"io/fs"
	"os"
	"runtime"
	"slices"
	"syscall"
	"time"
)

// Retry repeats a call for about two and a half seconds while it fails for a passing cause:
// a stale handle on a network file system, or on Windows a file that another process has open.
// The call must look its files up by name each time.
func Retry(call func() error) error { return retry(runtime.GOOS, call) }

func retry(system string, call func() error) error {
	err := call()
	for pause := 5 * time.Millisecond; passing(system, err) && pause < 2*time.Second; pause *= 2 {
		time.Sleep(pause)
		err = call()
	}
	return err
}

func passing(system string, err error) bool {
	const accessDenied, sharingViolation, lockViolation = 5, 32, 33
	if system == "windows" {
		return isOneOf(err, accessDenied, sharingViolation, lockViolation)
	}
	return isOneOf(err, syscall.ESTALE)
}

// Unsupported says whether an error from locking or syncing means that the file system cannot do that.
func Unsupported(err error) bool {
	const enotsupp = 524 // internal to Linux, but Cray's DVS lets it out
	return errors.Is(err, errors.ErrUnsupported) || isOneOf(err, syscall.EINVAL, syscall.ENOLCK, enotsupp)
}

// Lasting says whether an error is about the path itself, so that waiting will not mend it.
func Lasting(err error) bool {
	return errors.Is(err, fs.ErrNotExist) || errors.Is(err, fs.ErrPermission) ||
		isOneOf(err, syscall.ENOTDIR, syscall.EISDIR, syscall.EROFS, syscall.ELOOP, syscall.ENAMETOOLONG, syscall.EINVAL)
}

func isOneOf(err error, codes ...syscall.Errno) bool {
	code, is := errors.AsType[syscall.Errno](err)
	return is && slices.Contains(codes, code)
}

// ReadFile is os.ReadFile with Retry.
func ReadFile(path string) (data []byte, err error) {
	err = Retry(func() (err error) {
		data, err = os.ReadFile(path)
		return err
	})
	return data, err
}
