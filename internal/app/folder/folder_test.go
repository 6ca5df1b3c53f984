package folder

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/system/durable"
)

// claim takes inputs with the same first letter for the same study.
func claim(input string) Claim {
	return Claim{Input: input, Differs: func(other string) string {
		if strings.HasPrefix(other, input[:1]) {
			return ""
		}
		return "differs"
	}}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func taken(t *testing.T) *Folder {
	f := &Folder{Dir: filepath.Join(t.TempDir(), "new", "results")}
	must(t, f.Take(t.Context(), claim("a1")))
	return f
}

func put(t *testing.T, f *Folder, name, text string) {
	t.Helper()
	must(t, os.WriteFile(filepath.Join(f.Dir, name), []byte(text), 0o666))
}

func listing(f *Folder) (names []string) {
	entries, _ := os.ReadDir(f.Dir)
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return names
}

func refused(t *testing.T, err error, want string) {
	t.Helper()
	if !errors.As(err, new(*dot.InputError)) || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want a refusal with %q", err, want)
	}
}

func publish(t *testing.T, f *Folder, names ...string) error {
	return f.Publish(t.Context(), "a1", func() (files []File) {
		for _, name := range names {
			files = append(files, File{name, func(io.Writer) error { return nil }})
		}
		return files
	})
}

func TestKeyIsStable(t *testing.T) {
	type place struct{ X, Y float64 }
	type old struct {
		Cut   *int
		Spins []float64
		Pin   *place
		Word  string
	}
	type later struct {
		Added float64
		old
	}
	tenth := 0.1
	question := old{new(0), []float64{0, tenth + 0.2}, &place{}, "mean"}
	const want = "Cut=0 Pin=0 Spins.0=0 Spins.1=0.3 Word=mean"
	if KeyOf(question) != want || KeyOf(later{old: question}) != want || KeyOf(later{1, question}) == want || KeyOf(old{}) != "" {
		t.Errorf("got %q and %q", KeyOf(question), KeyOf(later{old: question}))
	}
	if name := Key("abc").Name(); name != "ba7816bf8f01cfea414140de5dae2223" { // the example of FIPS 180
		t.Errorf("got %s", name)
	}
}

func TestEveryDamageIsNoticed(t *testing.T) {
	f, want := taken(t), []float64{1.25, -3e-7}
	var got []float64
	if err := f.Load(Points, "k", &got); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("got %v", err)
	}
	must(t, f.Save(Points, "k", want))
	data, err := os.ReadFile(filepath.Join(f.Dir, Points.file("k")))
	must(t, err)
	for i := range len(data) - 1 {
		flipped := slices.Clone(data)
		flipped[i] ^= 1 << (i % 5)
		for _, damaged := range [][]byte{data[:i], flipped} {
			put(t, f, Points.file("k"), string(damaged))
			if err := f.Load(Points, "k", &got); !errors.Is(err, ErrDamaged) {
				t.Fatalf("got %v from %s", err, damaged)
			}
		}
	}
	put(t, f, Points.file("other"), string(data))
	if err := f.Load(Points, "other", &got); !errors.Is(err, ErrDamaged) {
		t.Errorf("a renamed record gives %v", err)
	}
	put(t, f, Points.file("k"), string(data))
	if err := f.Load(Points, "k", &got); err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestForeignFiles(t *testing.T) {
	f := &Folder{Dir: t.TempDir()}
	put(t, f, ".DS_Store", "")
	put(t, f, inputName, "a1")
	must(t, f.Check(claim("a1")))
	refused(t, f.Take(t.Context(), claim("a2")), inputName)
	put(t, f, "additions.png", "mine")
	put(t, f, ".thesis.partial", "mine")
	before := listing(f)
	refused(t, f.Take(t.Context(), claim("a1")), "did not write")
	if !slices.Equal(listing(f), before) {
		t.Errorf("a refusal left %v", listing(f))
	}
	forced := claim("a1")
	forced.Force = true
	must(t, f.Take(t.Context(), forced))
	must(t, publish(t, f, "old.png"))
	must(t, publish(t, f, "new.png"))
	if err := publish(t, f, "new.png", "additions.png"); err == nil || !strings.Contains(err.Error(), "additions.png") {
		t.Errorf("replacing the user's file gives %v", err)
	}
	put(t, f, ".new.png.ABCDEFG234.partial", "")
	f.Tidy()
	want := append(before, lockName, manifestName, "new.png")
	if slices.Sort(want); !slices.Equal(listing(f), want) {
		t.Errorf("got %v, want %v", listing(f), want)
	}
}

func TestTidyKnowsDurablesFiles(t *testing.T) {
	f, tries := taken(t), 0
	must(t, f.Write("sub/file", func(io.Writer) error {
		if tries++; tries == 1 {
			f.Tidy()
		}
		return nil
	}))
	if tries != 2 && os.PathSeparator == '/' { // Windows cannot remove an open file
		t.Errorf("got %d tries", tries)
	}
}

func TestAnotherInput(t *testing.T) {
	f := taken(t)
	must(t, publish(t, f, "results.json"))
	refused(t, f.Take(t.Context(), claim("b")), "another input")
	must(t, f.Take(t.Context(), claim("a2")))
	if err := publish(t, f, "results.json"); !errors.Is(err, ErrSuperseded) {
		t.Errorf("got %v", err)
	}
	put(t, f, inputName, "c, edited by hand")
	refused(t, f.Check(claim("a2")), "overwritten")
	forced := claim("b")
	forced.Force = true
	must(t, f.Take(t.Context(), forced))
	if input, err := f.Input(); input != "b" || err != nil || slices.Contains(listing(f), "results.json") {
		t.Errorf("got %q, %v and %v", input, err, listing(f))
	}
}

func TestDamagedAndNewerManifests(t *testing.T) {
	f := taken(t)
	put(t, f, manifestName, `{"format":1,"sha`)
	_, err := f.Input()
	refused(t, err, "damaged")
	refused(t, f.Check(claim("b")), inputName)
	must(t, f.Take(t.Context(), claim("a1")))
	_, err = f.Input()
	must(t, err)
	put(t, f, manifestName, `{"format":2,"sha256":[]}`)
	forced := claim("a1")
	forced.Force = true
	refused(t, f.Take(t.Context(), forced), "newer")
	_, err = (&Folder{Dir: t.TempDir()}).Input()
	refused(t, err, "no results")
}

func TestOnlyOneOfRivalInputsWins(t *testing.T) {
	for range 10 {
		dir := filepath.Join(t.TempDir(), "results")
		var group sync.WaitGroup
		var winners [2]atomic.Int32
		for i := range 6 {
			group.Go(func() {
				if (&Folder{Dir: dir}).Take(t.Context(), claim("ab"[i%2:i%2+1])) == nil {
					winners[i%2].Add(1)
				}
			})
		}
		group.Wait()
		if a, b := winners[0].Load(), winners[1].Load(); a*b != 0 || a+b != 3 {
			t.Fatalf("%d and %d runs were admitted", a, b)
		}
	}
}

func TestWaitingForTheLockCanBeInterrupted(t *testing.T) {
	f := taken(t)
	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
	defer cancel()
	if err := f.locked(ctx, func() error { return f.locked(ctx, func() error { return nil }) }); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("got %v", err)
	}
	must(t, f.locked(ctx, func() error { return nil }))
}

func TestFullDiskKeepsTheOldFile(t *testing.T) {
	f := taken(t)
	must(t, f.Save(Points, "k", 1))
	f.WriteFile = func(path string, fill func(io.Writer) error) error {
		return durable.Write(path, func(w io.Writer) error { return errors.Join(fill(w), syscall.ENOSPC) })
	}
	var got int
	if err := f.Save(Points, "k", 2); err == nil || !strings.Contains(err.Error(), "free some space") || f.Load(Points, "k", &got) != nil || got != 1 {
		t.Errorf("got %v and %d", err, got)
	}
}
