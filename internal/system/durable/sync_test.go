package durable

import (
	"io"
	"os"
	"runtime"
	"slices"
	"testing"
)

// recorder is a disk that notes what is done to it.
type recorder struct {
	calls *[]string
	name  string
}

func (r recorder) note(call string) error {
	*r.calls = append(*r.calls, call+" "+r.name)
	return nil
}

func (r recorder) Write(data []byte) (int, error) { return len(data), r.note("write") }
func (r recorder) Read([]byte) (int, error)       { return 0, io.EOF }
func (r recorder) Sync() error                    { return r.note("sync") }
func (r recorder) Close() error                   { return r.note("close") }

// Only in this order does a power cut leave the file whole or absent.
func TestTheFileIsSyncedBeforeItsRenameAndTheFolderAfter(t *testing.T) {
	var calls []string
	d := disk{
		system: runtime.GOOS,
		open: func(_ string, flag int) (file, error) {
			return recorder{&calls, map[bool]string{true: "folder", false: "file"}[flag == os.O_RDONLY]}, nil
		},
		rename: func(_, _ string) error { return recorder{&calls, "file"}.note("rename") },
	}
	err := d.write("name", func(w io.Writer) error {
		_, err := io.WriteString(w, "text")
		return err
	})
	want := []string{"write file", "sync file", "close file", "rename file", "sync folder", "close folder"}
	if runtime.GOOS == "windows" {
		want = want[:4]
	}
	if err != nil || !slices.Equal(calls, want) {
		t.Errorf("got %v, %v", calls, err)
	}
}
