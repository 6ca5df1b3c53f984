package study

import (
	"context"
	"slices"

	"github.com/anisodot/anisodot/internal/app/cut"
	"github.com/anisodot/anisodot/internal/app/folder"
	"github.com/anisodot/anisodot/internal/app/input"
)

func growsByDefault(job *input.Job) bool {
	return cut.Default(job.Problems[0]) && cut.Grows(job.Problems[0])
}

// Own takes the folder, keeps any choices for the plots, and removes the maps of a grid that has been forced to change.
func (s *Study) Own(ctx context.Context, force bool) error {
	changed := s.Folder.ChangedGrid() != ""
	err := s.Take(ctx, force)
	if err == nil && changed {
		s.removeMaps()
	}
	if err == nil && s.chosen.Input != "" {
		err = s.KeepChoices()
	}
	return err
}

// AsBegun returns the job in the default cut that a folder, which may be nil, was begun with.
// The first release took one small cut, and points of both kinds make no smooth curve.
func AsBegun(job *input.Job, f *folder.Folder) *input.Job {
	if f == nil || !growsByDefault(job) {
		return job
	}
	grows, known := f.Grows(folder.Claim{Differs: job.Differs})
	if known && grows {
		return job
	}
	quick := &Study{Job: job.Quick()}
	if known || slices.ContainsFunc(All(job), func(i int) bool { return f.Has(folder.Points, quick.key(i)) }) {
		return quick.Job
	}
	return job
}
