// How a folder remembers what its plots show. No point's key depends on any of it.

package study

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/app/figure"
	"github.com/anisodot/anisodot/internal/app/folder"
	"github.com/anisodot/anisodot/internal/app/input"
)

const choicesKey folder.Key = "choices"

// choices is the record of what was asked beyond the input's [plot] table. For each key the latest word holds.
type choices struct {
	Input string        `json:"input"` // the one that they were made for
	Copy  input.Choices `json:"copy"`  // the table in the folder's input.toml when it was last read
	Later input.Choices `json:"later"` // from flags, and from changes to that copy
	Data  measuredFile  `json:"data,omitzero"`
}

// measuredFile is the copy of the measured points.
type measuredFile struct {
	Name string `json:"name"` // as typed
	Path string `json:"path"`
	Text string `json:"text"`
}

// Wish is what a command asks of the plots.
type Wish struct {
	Flags input.Choices
	Reset bool // forgets what earlier commands asked
	// InputDir is where the paths of an input start that has just been read, and empty for the folder's own.
	InputDir string
}

// Choose settles s.Plot from the input, the folder and a wish. It writes nothing; see KeepChoices.
func (s *Study) Choose(wish Wish) error {
	kept, err := s.recall(wish)
	if err != nil {
		return err
	}
	maps.Copy(kept.Later, wish.Flags)
	s.chosen, s.flagged = kept, wish.Flags
	if s.Plot, err = s.Job.ReadPlot(overruled(s.Job.Choices, kept.Later)); err == nil {
		err = figure.Check(s.Document, s.Plot)
	}
	if err == nil && s.Folder != nil {
		err = s.readData(wish)
	}
	return s.AsChosen(err)
}

// overruled lays later choices over an input's table. Where they make an axis show
// something else than the table named, the table's ranges and labels for it lapse.
func overruled(table, later input.Choices) input.Choices {
	vertical := []string{"y_range", "y_label", "colour_range"}
	merged := input.Choices{}
	maps.Copy(merged, table)
	for key, dependents := range map[string][]string{
		"x":      {"x_range", "x_label", "x_unit", "x_factor", "x_scale"},
		"x_unit": {"x_range", "x_label", "x_factor"}, "x_factor": {"x_range", "x_label"},
		"figure": vertical, "energies": vertical, "reference": vertical, "unit": vertical,
	} {
		if value, given := later[key]; given && table[key] != "" && value != table[key] {
			for _, dependent := range dependents {
				delete(merged, dependent)
			}
		}
	}
	maps.Copy(merged, later)
	return merged
}

// recall returns the folder's choices that still hold.
func (s *Study) recall(wish Wish) (choices, error) {
	if s.Folder == nil {
		return choices{Later: input.Choices{}}, nil
	}
	var kept choices
	former, unowned := s.Folder.Input()
	own := func(text string) bool { return text == s.Job.Source || s.Job.Differs(text) == "" }
	err := s.Folder.Load(folder.Plots, choicesKey, &kept)
	if errors.Is(err, folder.ErrDamaged) && unowned == nil {
		s.Warn("the folder's record of earlier choices for the plots is damaged, so only the input's [plot] table holds")
	}
	if err != nil || !own(kept.Input) {
		kept = choices{}
		if unowned == nil && own(former) {
			kept.Input = former
		}
		kept.Copy, _ = input.ChoicesIn(kept.Input) // an input that belongs here can be read
	}
	if kept.Later == nil {
		kept.Later = input.Choices{}
	}
	text := s.Folder.Copy()
	switch table, err := input.ChoicesIn(text); {
	case text == "" || kept.Input == "":
	case err != nil && wish.InputDir == "" && !wish.Reset:
		return kept, fmt.Errorf("%s: %w", filepath.Join(s.Folder.Dir, "input.toml"), err)
	case err == nil && own(text):
		for _, key := range changed(kept.Copy, table) {
			kept.Later[key] = table[key]
		}
		kept.Copy = table
	}
	table, _ := input.ChoicesIn(kept.Input)
	for _, key := range changed(table, s.Job.Choices) {
		delete(kept.Later, key)
	}
	if wish.Reset {
		clear(kept.Later)
	}
	if kept.Input = s.Job.Source; wish.InputDir != "" { // the run replaces the copy
		kept.Copy = s.Job.Choices
	}
	return kept, nil
}

func changed(a, b input.Choices) []string {
	return slices.DeleteFunc(slices.AppendSeq(slices.Collect(maps.Keys(a)), maps.Keys(b)), func(key string) bool { return a[key] == b[key] })
}

// readData prefers the file to the folder's copy, so that new measurements show.
func (s *Study) readData(wish Wish) error {
	name, kept := s.Plot.Data, &s.chosen.Data
	if name == "" {
		*kept = measuredFile{}
		return nil
	}
	_, flagged := wish.Flags["data"]
	_, later := s.chosen.Later["data"]
	within := func(dir string) string { return input.GridFile{File: name}.Path(dir) }
	paths := []string{within(s.Folder.Dir), within(".")}
	switch {
	case flagged:
		paths = paths[1:]
	case wish.InputDir != "" && !later:
		paths = []string{within(wish.InputDir)}
	case kept.Name == name:
		paths = []string{kept.Path}
	}
	for _, path := range paths {
		if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
			continue
		}
		file, err := os.Open(path)
		if failure, is := errors.AsType[*fs.PathError](err); is {
			return &dot.InputError{Key: "plot.data", Cause: fmt.Sprintf("cannot read %q: %v", path, failure.Err), Mend: "check its permissions"}
		}
		absolute, _ := filepath.Abs(path)
		*kept = measuredFile{Name: name, Path: cmp.Or(absolute, path)}
		s.Plot.Measured, kept.Text, err = input.ReadMeasured(file)
		_ = file.Close() // it was only read
		return err
	}
	if kept.Name != name || flagged {
		return &dot.InputError{Key: "plot.data", Cause: fmt.Sprintf("there is no file %q", paths[0]), Mend: "check the path, which starts at the input's folder, or for a flag at the working folder"}
	}
	var err error
	s.Plot.Measured, _, err = input.ReadMeasured(strings.NewReader(kept.Text))
	return err
}

// AsChosen makes a refusal name a choice as the user made it. It returns any other error as it is.
func (s *Study) AsChosen(err error) error {
	refusal, is := errors.AsType[*dot.InputError](err)
	if !is {
		return err
	}
	key, _ := strings.CutPrefix(refusal.Key, "plot.")
	flag := "--" + strings.ReplaceAll(key, "_", "-")
	if _, flagged := s.flagged[key]; flagged {
		return &dot.InputError{Key: flag, Cause: refusal.Cause, Mend: refusal.Mend}
	}
	if _, later := s.chosen.Later[key]; later {
		return &dot.InputError{Key: flag, Cause: refusal.Cause, Mend: refusal.Mend + "; the folder has kept this choice, which `anisodot plot " + flag + " auto` takes back"}
	}
	return err
}

// KeepChoices stores what Choose has settled, once the folder is the job's.
func (s *Study) KeepChoices() error {
	if len(s.chosen.Later) == 0 && s.chosen.Data.Name == "" && !s.Folder.Has(folder.Plots, choicesKey) {
		return nil
	}
	return s.Folder.Save(folder.Plots, choicesKey, s.chosen)
}
