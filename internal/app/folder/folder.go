// Package folder keeps the results of one input in a directory that survives
// kills and is shared by concurrent runs. docs/folder.md describes the format.
//
// Records are named by what they answer and replaced atomically, so they need no
// lock. One is held only while the manifest or the summary files are replaced.
package folder

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/system/durable"
)

// Format changes when an older release could misread a folder.
const Format = 1

const (
	manifestName = "anisodot.json"
	inputName    = "input.toml"
	lockName     = ".anisodot.lock"
)

// manifest marks a folder as ours.
type manifest struct {
	Input string   `json:"input"`
	Files []string `json:"files"` // the summary files that were written, and so may be removed
	// Forced lets the next summary replace files that are not listed.
	Forced bool `json:"forced,omitempty"`
	// Grows marks an input with no cut whose points grow theirs. The first release took one small cut.
	Grows bool `json:"default_grows,omitempty"`
	Grids Sums `json:"grids,omitempty"` // of the input
}

// Folder is a directory of results. Only Dir must be filled in.
type Folder struct {
	Dir string
	// Grids are those of the input that claims the folder, which keeps a copy of each.
	Grids map[string]*dot.Grid
	// WriteFile, if set, stands in for durable.Write.
	WriteFile func(path string, fill func(io.Writer) error) error
	// Warn, if set, hears once of a file system that cannot lock or sync.
	Warn func(message string)

	probed sync.Once
}

// Claim is an input that wants to use a folder.
type Claim struct {
	Input string
	// Differs says how another input differs from this one, or is empty if their results belong together.
	Differs func(other string) string
	Force   bool // accepts another input's folder, and one with foreign files
	Grows   bool // its default cut; see Folder.Grows
}

func (f *Folder) refuse(mend, cause string, values ...any) error {
	return &dot.InputError{Cause: f.Dir + " " + fmt.Sprintf(cause, values...), Mend: mend}
}

func (f *Folder) readManifest() (m manifest, err error) {
	err = readSealed(filepath.Join(f.Dir, manifestName), &m)
	if errors.Is(err, errNewer) {
		err = f.refuse("use a newer anisodot, or another folder", "has a format newer than %d, which is the latest that this release reads", Format)
	}
	return m, err
}

// Input returns the input that the folder's summary belongs to.
func (f *Folder) Input() (string, error) {
	m, err := f.readManifest()
	return m.Input, f.unreadable(err)
}

// unreadable puts an error of readManifest into words.
func (f *Folder) unreadable(err error) error {
	switch {
	case mayPass(err):
		return f.failed("read", manifestName, err)
	case errors.Is(err, ErrDamaged):
		return f.refuse("run its input again with this folder as --out, which mends it", "has a damaged %s", manifestName)
	case errors.As(err, new(*fs.PathError)):
		return f.refuse("name a folder that `anisodot run` or `submit` was given as --out", "holds no results: cannot read %s: %v", manifestName, reason(err))
	}
	return err
}

// Copy returns the text of input.toml, which the user may have edited, or "" if it cannot be read.
func (f *Folder) Copy() string {
	text, _ := os.ReadFile(filepath.Join(f.Dir, inputName))
	return string(text)
}

// Grows says whether the folder's input was claimed with a default cut that grows. That
// is known only if the manifest is whole, and its input belongs together with the claim's.
func (f *Folder) Grows(c Claim) (grows, known bool) {
	m, err := f.readManifest()
	return m.Grows, err == nil && c.Differs(m.Input) == ""
}

// Check refuses a folder that Take would refuse. It leaves nothing behind.
func (f *Folder) Check(c Claim) error {
	if f.Dir == "" {
		return &dot.InputError{Key: "--out", Cause: "the name is empty", Mend: "name a folder"}
	}
	existing := filepath.Clean(f.Dir)
	for missing(existing) && existing != filepath.Dir(existing) {
		existing = filepath.Dir(existing)
	}
	var probe *os.File
	err := durable.Retry(func() (err error) {
		probe, err = os.CreateTemp(existing, lockName+"-")
		return err
	})
	if mayPass(err) {
		return f.failed("write to", "", err)
	}
	if err != nil {
		return &dot.InputError{Key: "--out", Cause: fmt.Sprintf("cannot write to %s: %v", f.Dir, reason(err)), Mend: "choose another folder"}
	}
	_, _ = probe.Close(), os.Remove(probe.Name()) // one that stays is litter
	_, err = f.admit(c)
	return err
}

func missing(path string) bool { return errors.Is(lookUp(path), fs.ErrNotExist) }

// admit returns the manifest, empty if there is none, unless the claim is refused.
func (f *Folder) admit(c Claim) (manifest, error) {
	// The listing comes first: a run that is creating the folder writes the manifest before all else.
	var entries []fs.DirEntry
	err := durable.Retry(func() (err error) {
		entries, err = os.ReadDir(f.Dir)
		return err
	})
	if mayPass(err) {
		return manifest{}, f.failed("list", "", err)
	}
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return manifest{}, f.refuse("choose another folder", "cannot be listed: %v", reason(err))
	}
	m, err := f.readManifest()
	if err != nil && !errors.Is(err, fs.ErrNotExist) && !errors.Is(err, ErrDamaged) { // what it says is unknown, even under force
		return m, f.unreadable(err)
	}
	if m.Forced = m.Forced || c.Force || errors.Is(err, ErrDamaged); c.Force {
		return m, nil
	}
	const mend = "choose another folder, or add --force to write there anyway"
	if err == nil {
		if difference := c.Differs(m.Input); difference != "" {
			return m, f.refuse(mend, "holds the results of another input, which %s", difference)
		}
		if name := SumsOf(f.Grids).changed(m.Grids); name != "" {
			return m, &dot.InputError{Key: "grids." + name, Mend: mend, Cause: fmt.Sprintf("this grid has changed since the results in %s were computed", f.Dir)}
		}
	}
	copied, unread := durable.ReadFile(filepath.Join(f.Dir, inputName))
	if mayPass(unread) {
		return m, f.failed("read", inputName, unread)
	}
	if unread == nil && string(copied) != m.Input {
		if difference := c.Differs(string(copied)); difference != "" {
			return m, f.refuse(mend, "holds an %s that %s, and would be overwritten", inputName, difference)
		}
	}
	if err == nil || errors.Is(err, ErrDamaged) && unread == nil { // the copy vouches for a damaged manifest
		return m, nil
	}
	for _, entry := range entries {
		if name := entry.Name(); !isLitter(name) && name != PlanPicture && (name != inputName || string(copied) != c.Input) {
			return m, f.refuse(mend, "holds files that anisodot did not write, such as %s", name)
		}
	}
	return m, nil
}

// PlanPicture is what `plan --out` draws. It does not keep a run out of the folder.
const PlanPicture = "potential.png"

// isLitter is true of what file managers and killed runs leave in an otherwise empty folder.
func isLitter(name string) bool {
	return strings.HasPrefix(name, lockName) || isPartial(name) ||
		slices.Contains([]string{".DS_Store", "Thumbs.db", "desktop.ini", "lost+found"}, name)
}

// Take creates the folder if need be, and makes the claim's input its own.
func (f *Folder) Take(ctx context.Context, c Claim) error {
	if err := f.Check(c); err != nil {
		return err
	}
	if err := durable.Retry(func() error { return os.MkdirAll(f.Dir, 0o777) }); err != nil {
		return f.failed("create", "", err)
	}
	return f.locked(ctx, func() error {
		m, err := f.admit(c)
		if err != nil {
			return err
		}
		if sums := SumsOf(f.Grids); m.Input != c.Input || m.Grows != c.Grows || !maps.Equal(m.Grids, sums) || c.Force {
			// Another input's summary must not outlast its input, even if this run is killed.
			if m.Input != "" && (c.Differs(m.Input) != "" || sums.changed(m.Grids) != "") {
				if err := f.remove(m.Files); err != nil {
					return err
				}
				m.Files = nil
			}
			if err := f.writeSealed(manifestName, manifest{c.Input, m.Files, m.Forced, c.Grows, sums}); err != nil {
				return err
			}
		}
		if err := f.keepGrids(); err != nil {
			return err
		}
		if copied, err := durable.ReadFile(filepath.Join(f.Dir, inputName)); err == nil && string(copied) == c.Input {
			return nil
		}
		return f.Write(inputName, func(w io.Writer) error { _, err := io.WriteString(w, c.Input); return err })
	})
}

// Write replaces a file atomically and durably. The name is relative, with slashes.
func (f *Folder) Write(name string, fill func(io.Writer) error) error {
	path, write := filepath.Join(f.Dir, filepath.FromSlash(name)), f.WriteFile
	if write == nil {
		write = durable.Write
	}
	err := write(path, fill)
	// The subfolder may be new, or another run may have tidied the unfinished file away.
	for tries := 0; tries < 5 && errors.Is(err, fs.ErrNotExist); tries++ {
		if err = f.Make(filepath.Dir(name)); err == nil {
			err = write(path, fill)
		}
	}
	return explain(err)
}

// Make creates a subfolder, but never the folder itself, which the user may have removed.
func (f *Folder) Make(name string) error {
	path := filepath.Join(f.Dir, name)
	if err := durable.Retry(func() error { return os.Mkdir(path, 0o777) }); err != nil && !errors.Is(err, fs.ErrExist) {
		return fmt.Errorf("cannot create %s: %w", path, reason(err))
	}
	return nil
}

// remove deletes files that the manifest lists, and none outside the folder.
func (f *Folder) remove(names []string) (first error) {
	for _, name := range names {
		if filepath.IsLocal(name) {
			if err := durable.Retry(func() error { return os.Remove(filepath.Join(f.Dir, name)) }); !errors.Is(err, fs.ErrNotExist) {
				first = cmp.Or(first, err)
			}
		}
	}
	return first
}
