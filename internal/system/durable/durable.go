// Package durable writes files that are either whole or absent, even after a
// kill or a power cut.
package durable

import (
	"bufio"
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
)

const (
	partialPrefix = "."
	partialSuffix = ".partial"
)

// IsPartial says whether a file name is one that Write uses until it has finished.
func IsPartial(name string) bool {
	return strings.HasPrefix(name, partialPrefix) && strings.HasSuffix(name, partialSuffix)
}

// Write replaces the file at path with what fill writes, and may call fill more than once.
// Several processes may write one path at once: the last to finish wins.
// Where the file system cannot sync, the file is whole after a kill, but perhaps not after a power cut.
func Write(path string, fill func(io.Writer) error) error { return realDisk().write(path, fill) }

// CanSync says whether the file system of a file that exists takes the call to sync it.
func CanSync(path string) bool { return realDisk().canSync(path) }

// disk is the calls whose order decides what a power cut leaves.
type disk struct {
	system string
	open   func(name string, flag int) (file, error)
	rename func(from, to string) error
}

type file interface {
	io.ReadWriteCloser
	Sync() error
}

func realDisk() disk {
	return disk{runtime.GOOS, func(name string, flag int) (file, error) { return os.OpenFile(name, flag, 0o666) }, os.Rename}
}

func (d disk) write(path string, fill func(io.Writer) error) error {
	folder, name := filepath.Split(path)
	var partial string
	err := retry(d.system, func() error {
		partial = filepath.Join(folder, partialPrefix+name+"."+rand.Text()[:10]+partialSuffix)
		return d.create(partial, fill)
	})
	if err == nil {
		if err = retry(d.system, func() error { return d.rename(partial, path) }); err != nil {
			_ = os.Remove(partial)
		}
	}
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, cause(err))
	}
	d.syncFolder(filepath.Dir(path))
	return nil
}

// create leaves a whole new file, or none.
func (d disk) create(path string, fill func(io.Writer) error) error {
	file, err := d.open(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL)
	if err != nil {
		return err
	}
	sum := crc32.NewIEEE()
	buffer := bufio.NewWriterSize(io.MultiWriter(file, sum), 1<<16)
	if err = fill(buffer); err == nil {
		err = buffer.Flush()
	}
	if err != nil {
		_ = file.Close() // the first error is the one to tell
	} else if err = syncAndClose(file); errors.Is(err, syscall.ESTALE) && d.arrived(path, sum.Sum32()) {
		err = nil
	}
	if err != nil {
		_ = os.Remove(path)
	}
	return err
}

func syncAndClose(f file) error {
	err := f.Sync()
	if Unsupported(err) {
		err = nil
	}
	return cmp.Or(err, f.Close())
}

// arrived reads back a file whose handle went stale, which may have lost what was written, and syncs it anew.
func (d disk) arrived(path string, written uint32) bool {
	file, err := d.open(path, os.O_RDWR)
	if err != nil {
		return false
	}
	sum := crc32.NewIEEE()
	_, unread := io.Copy(sum, file)
	err = syncAndClose(file)
	return unread == nil && sum.Sum32() == written && (err == nil || errors.Is(err, syscall.ESTALE))
}

func (d disk) canSync(path string) bool {
	for range 2 { // one stale handle says nothing of the file system
		file, err := d.open(path, os.O_RDWR)
		if err != nil {
			return true
		}
		err = file.Sync()
		_ = file.Close() // nothing was written
		if !errors.Is(err, syscall.ESTALE) {
			return !Unsupported(err)
		}
	}
	return false
}

// cause leaves out the name of the partial file, which means nothing to the user.
func cause(err error) error {
	if failed, is := errors.AsType[*os.PathError](err); is && IsPartial(filepath.Base(failed.Path)) {
		return failed.Err
	}
	if failed, is := errors.AsType[*os.LinkError](err); is {
		return failed.Err
	}
	return err
}

// syncFolder makes a rename last. Where a folder cannot be synced, the file is still whole or absent.
func (d disk) syncFolder(path string) {
	if d.system == "windows" {
		return
	}
	if folder, err := d.open(path, os.O_RDONLY); err == nil {
		_ = folder.Sync()
		_ = folder.Close()
	}
}
