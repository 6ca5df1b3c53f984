package folder

import (
	"errors"
	"fmt"
	"io/fs"
	"runtime"
	"syscall"
)

// reason strips the system call and path from a file error.
func reason(err error) error {
	if failure, is := errors.AsType[*fs.PathError](err); is {
		return failure.Err
	}
	return err
}

// explainFull adds the mend to the error of a full disk or quota.
func explainFull(err error) error {
	const windowsHandleDiskFull, windowsDiskFull = 39, 112
	code, _ := errors.AsType[syscall.Errno](err)
	if code == syscall.ENOSPC || code == syscall.EDQUOT || runtime.GOOS == "windows" && (code == windowsHandleDiskFull || code == windowsDiskFull) {
		return fmt.Errorf("%w; the disk or your quota is full, so free some space and repeat the command, which keeps what is saved", err)
	}
	return err
}
