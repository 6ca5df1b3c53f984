package durable

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"syscall"
	"testing"
	"testing/synctest"
)

const always = 1 << 30

// fault makes a call on the real disk fail some times.
type fault struct {
	call  string
	code  syscall.Errno
	times int
	loses bool // what the failing handle has written
}

func (f *fault) at(call string) error {
	if call != f.call || f.times == 0 {
		return nil
	}
	f.times--
	return &os.PathError{Op: call, Err: f.code}
}

type faultyFile struct {
	*os.File
	*fault
}

func (f faultyFile) Write(data []byte) (int, error) {
	if err := f.at("write"); err != nil {
		return 0, err
	}
	return f.File.Write(data)
}

func (f faultyFile) Sync() error {
	err := f.at("sync")
	if err != nil && f.loses {
		_ = f.Truncate(1)
	}
	return err
}

func (f faultyFile) Close() error { return errors.Join(f.File.Close(), f.at("close")) }

func (f *fault) disk(system string) disk {
	return disk{system, func(name string, flag int) (file, error) {
		if err := f.at("open"); err != nil {
			return nil, err
		}
		real, err := os.OpenFile(name, flag, 0o666)
		return faultyFile{real, f}, err
	}, func(from, to string) error {
		if err := f.at("rename"); err != nil {
			return err
		}
		return os.Rename(from, to)
	}}
}

func TestWritingOnAFaultyFileSystem(t *testing.T) {
	for _, c := range []struct {
		system          string
		fault           fault
		written, synced bool
	}{
		{"linux", fault{"open", syscall.ESTALE, 3, false}, true, true},
		{"linux", fault{"write", syscall.ESTALE, 3, false}, true, true},
		{"linux", fault{"close", syscall.ESTALE, 3, false}, true, true},
		{"linux", fault{"rename", syscall.ESTALE, 3, false}, true, true},
		{"linux", fault{"sync", syscall.ESTALE, 1, true}, true, true},
		{"linux", fault{"sync", syscall.ESTALE, always, false}, true, false},
		{"linux", fault{"sync", syscall.EINVAL, always, false}, true, false},
		{"linux", fault{"sync", syscall.ENOSYS, always, false}, true, false},
		{"linux", fault{"sync", 524, always, false}, true, false},
		{"windows", fault{"rename", 5, 3, false}, true, true},
		{"windows", fault{"rename", 32, 3, false}, true, true},
		{"linux", fault{"rename", 5, 1, false}, false, true}, // EIO there
		{"linux", fault{"sync", syscall.EIO, 1, false}, false, true},
		{"linux", fault{"sync", syscall.ENOSPC, 1, false}, false, true},
		{"linux", fault{"sync", syscall.ESTALE, always, true}, false, false},
		{"linux", fault{"rename", syscall.ESTALE, always, false}, false, true},
	} {
		synctest.Test(t, func(t *testing.T) {
			folder, f, again := t.TempDir(), c.fault, c.fault
			path := filepath.Join(folder, "file")
			if err := os.WriteFile(path, []byte("old"), 0o666); err != nil {
				t.Fatal(err)
			}
			err := f.disk(c.system).write(path, func(w io.Writer) error {
				_, err := io.WriteString(w, "new")
				return err
			})
			text, _ := ReadFile(path)
			entries, _ := os.ReadDir(folder)
			if want := map[bool]string{true: "new", false: "old"}[c.written]; string(text) != want || (err == nil) != c.written || len(entries) != 1 {
				t.Errorf("%+v: error %v, contents %q, %d files", c, err, text, len(entries))
			}
			if again.disk(c.system).canSync(path) != c.synced {
				t.Errorf("%+v: the probe disagrees", c)
			}
		})
	}
}
