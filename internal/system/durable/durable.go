// Package durable writes files that are either whole or absent, even after a
// kill or a power cut.
package durable

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
)

const (
	partialPrefix = "."
	partialSuffix = ".partial"
)

// IsPartial says whether a file name is one that Write uses until it has finished.
func IsPartial(name string) bool {
	return strings.HasPrefix(name, partialPrefix) && strings.HasSuffix(name, partialSuffix)
}

// Write replaces the file at path with what fill writes. Several processes may
// write one path at once: the last to finish wins.
func Write(path string, fill func(io.Writer) error) error {
	return disk{func(name string, flag int) (file, error) { return os.OpenFile(name, flag, 0o666) }, os.Rename}.write(path, fill)
}

// disk is the calls whose order decides what a power cut leaves.
type disk struct {
	open   func(name string, flag int) (file, error)
	rename func(from, to string) error
}

type file interface {
	io.WriteCloser
	Sync() error
}

func (d disk) write(path string, fill func(io.Writer) error) error {
	folder, name := filepath.Split(path)
	partial := filepath.Join(folder, partialPrefix+name+"."+rand.Text()[:10]+partialSuffix)
	file, err := d.open(partial, os.O_WRONLY|os.O_CREATE|os.O_EXCL)
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, cause(err))
	}
	buffer := bufio.NewWriterSize(file, 1<<16)
	for _, step := range []func() error{
		func() error { return fill(buffer) }, buffer.Flush, file.Sync, file.Close,
		func() error { return d.rename(partial, path) },
	} {
		if err = step(); err != nil {
			_ = file.Close() // the first error is the one to tell
			_ = os.Remove(partial)
			return fmt.Errorf("cannot write %s: %w", path, cause(err))
		}
	}
	d.syncFolder(filepath.Dir(path))
	return nil
}

// cause leaves out the name of the partial file, which means nothing to the user.
func cause(err error) error {
	if failed, is := errors.AsType[*os.PathError](err); is && IsPartial(filepath.Base(failed.Path)) {
		return failed.Err
	}
	return err
}

// syncFolder makes a rename last. Where a folder cannot be synced, the file is still whole or absent.
func (d disk) syncFolder(path string) {
	if runtime.GOOS == "windows" {
		return
	}
	if folder, err := d.open(path, os.O_RDONLY); err == nil {
		_ = folder.Sync()
		_ = folder.Close()
	}
}
