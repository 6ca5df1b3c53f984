// Package study carries a job from its input to its summary: it solves the points
// that a folder lacks, saves each as it is finished, and locates the transitions.
package study

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"slices"

	"github.com/anisodot/anisodot/internal/app/folder"
	"github.com/anisodot/anisodot/internal/app/input"
	"github.com/anisodot/anisodot/internal/app/report"
	"github.com/anisodot/anisodot/spectrum"
)

// Study is a job with what is known of its results.
type Study struct {
	Job      *input.Job
	Document *report.Document
	Folder   *folder.Folder // nil keeps nothing
	MapsDir  string         // without a Folder, takes the arrays of the maps
	Options  spectrum.Options
	Warn     func(message string)
	// Damaged marks the points whose files Load could not use.
	Damaged map[int]bool
	// Unmapped says why a finished point that had lost its maps still lacks them.
	Unmapped error

	// Plot is what the figures show; see Choose. MainFigure is the stem of the first that Publish wrote.
	Plot       input.Plot
	MainFigure string

	chosen   choices
	flagged  input.Choices
	maps     map[int]map[string]string // see stored
	searched map[folder.Key]outcome
	judged   map[folder.Key]judged
	refined  map[folder.Key]refined
}

// stored is the record of a point.
type stored struct {
	Version string `json:"version"` // of the program that computed it
	report.Point
	Maps map[string]string `json:"maps,omitempty"` // the SHA-256 of each of its map files
}

// New returns the study of a job with nothing known yet.
func New(job *input.Job, version string, f *folder.Folder) *Study {
	return &Study{
		Job: job, Document: report.New(job, version), Folder: f, Warn: func(string) {},
		Damaged: map[int]bool{}, maps: map[int]map[string]string{}, searched: map[folder.Key]outcome{}, judged: map[folder.Key]judged{},
		refined: map[folder.Key]refined{},
	}
}

// All lists the indices of the points of a job.
func All(job *input.Job) []int {
	all := make([]int, len(job.Problems))
	for i := range all {
		all[i] = i
	}
	return all
}

// question is a point's problem without the wish for maps, which change no number.
// The quick cut is stored as the default that it was in the first release.
func (s *Study) question(index int) spectrum.Problem {
	p := s.Job.Problems[index]
	p.Observe.Maps, p.Basis.Quick = false, false
	return p
}

// key holds the units too, since a record is in those of its input.
func (s *Study) key(index int) folder.Key {
	parameters := s.Job.Parameters[index]
	return folder.KeyOf(struct {
		spectrum.Problem
		MeV, Nm float64
	}{s.question(index), parameters[input.QuantumMeV], parameters[input.LengthNm]})
}

// Load reads from the folder those of the points that are not yet done.
func (s *Study) Load(indices []int) {
	for _, i := range indices {
		if s.Folder == nil || s.Document.Points[i].Error == "" {
			continue
		}
		key := s.key(i)
		for _, shelf := range []folder.Shelf{folder.Points, folder.Failures} {
			var record stored
			err := s.Folder.Load(shelf, key, &record)
			if err == nil && !s.electrons(i).plausiblePoint(record.Point) {
				err = folder.ErrDamaged
			}
			if err == nil && (shelf == folder.Points || s.Document.Points[i].Pending()) {
				record.Parameters = s.Job.Parameters[i]
				record.DeriveGaps()
				s.Document.Points[i], s.maps[i] = record.Point, record.Maps
				break
			}
			if err != nil && !errors.Is(err, fs.ErrNotExist) {
				s.Damaged[i] = true
			}
		}
	}
}

// Due returns those of the points that are missing or failed, or have lost their maps.
func (s *Study) Due(indices []int) []int {
	return slices.DeleteFunc(slices.Clone(indices), func(i int) bool { return s.Document.Points[i].Error == "" && s.hasMaps(i) })
}

// Complete says whether every point is done, by this run or any other.
func (s *Study) Complete() bool {
	for i := range slices.Backward(s.Document.Points) { // the last are the likeliest to be missing
		if s.Load([]int{i}); s.Document.Points[i].Error != "" {
			return false
		}
	}
	return true
}

func (s *Study) options() spectrum.Options {
	options := s.Options
	if s.Folder != nil {
		options.Checkpoints = &spectrum.Checkpoints{Folder: s.Folder.Checkpoints(), Failed: func(err error) {
			s.Warn("the solver goes on without a checkpoint: " + err.Error())
		}}
	}
	return options
}

// Solve computes some points, and saves each as it is finished. A point's failure goes
// into the document; the error is that of a refusal, an interruption or the disk.
func (s *Study) Solve(ctx context.Context, indices []int) error {
	if len(indices) == 0 {
		return nil
	}
	problems := make([]spectrum.Problem, len(indices))
	for k, i := range indices {
		problems[k] = s.Job.Problems[i]
	}
	return s.Job.AsTyped(spectrum.Sweep(ctx, problems, s.options(), func(k int, result *spectrum.Result, err error) error {
		if result == nil && errors.Is(err, context.Canceled) { // an interrupted accuracy keeps its best cut
			return nil
		}
		return s.record(ctx, indices[k], result, err)
	}))
}

func (s *Study) record(ctx context.Context, index int, result *spectrum.Result, failure error) error {
	before := s.Document.Points[index]
	s.Document.Record(index, result, failure)
	point := s.Document.Points[index]
	if failure != nil && before.Error == "" {
		s.Document.Points[index] = before
		s.Unmapped = fmt.Errorf("a point keeps its levels, but its lost maps could not be made again: %s", point.Error)
		return nil
	}
	if failure != nil && len(before.Levels) > 0 && (len(point.Levels) == 0 || cameFurther(before, point)) {
		s.Document.Points[index] = before // an earlier try came further
		return nil
	}
	if s.Folder == nil {
		return s.saveArrays(ctx, index, result)
	}
	maps, err := s.saveMaps(ctx, index, result)
	if err != nil {
		return err
	}
	s.maps[index] = maps
	key, record := s.key(index), stored{s.Document.Version, point, maps}
	if failure != nil {
		return s.Folder.Save(folder.Failures, key, record)
	}
	if err = s.Folder.Save(folder.Points, key, record); err == nil && (!before.Pending() || s.Damaged[index]) {
		s.Folder.Drop(folder.Failures, key)
	}
	return err
}

// cameFurther compares two tries at one accuracy, which go through the same cuts.
func cameFurther(a, b report.Point) bool {
	x, y := a.Basis.Excitations, b.Basis.Excitations
	return x != nil && y != nil && *x > *y
}
