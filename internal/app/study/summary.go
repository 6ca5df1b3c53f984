package study

import (
	"context"
	"encoding/json"
	"io"
	"maps"
	"path/filepath"
	"slices"

	"github.com/anisodot/anisodot/internal/app/figure"
	"github.com/anisodot/anisodot/internal/app/folder"
	"github.com/anisodot/anisodot/internal/app/report"
	"github.com/anisodot/anisodot/internal/system/durable"
)

const resultsName = "results.json"

// Claim is the job's claim on a folder.
func (s *Study) Claim(force bool) folder.Claim {
	return folder.Claim{Input: s.Job.Source, Differs: s.Job.Differs, Force: force, Grows: growsByDefault(s.Job)}
}

// Take makes the folder the job's. Another input's maps go, since they have the same names as this one's.
func (s *Study) Take(ctx context.Context, force bool) error {
	former, err := s.Folder.Input()
	replaces := err == nil && s.Job.Differs(former) != ""
	if err = s.Folder.Take(ctx, s.Claim(force)); err == nil && replaces {
		s.removeMaps()
	}
	return err
}

// Publish writes the JSON, the CSV and the plots, with whatever other runs have
// finished meanwhile. It writes nothing, and returns false, if no point has levels.
func (s *Study) Publish(ctx context.Context) (written bool, err error) {
	err = s.Folder.Publish(ctx, s.Job.Source, func() []folder.File {
		s.Load(All(s.Job))
		s.Survey()
		if written = len(s.Document.Solved()) > 0; !written {
			return nil
		}
		files := []folder.File{{Name: resultsName, Write: s.Document.WriteJSON}, {Name: "levels.csv", Write: s.Document.WriteCSV}}
		plots, undrawn := figure.All(s.Document, s.Plot)
		if undrawn != nil {
			s.Warn(s.AsChosen(undrawn).Error())
		}
		for _, note := range figure.Notes(plots, s.Plot) {
			s.Warn(note)
		}
		if len(plots) > 0 {
			s.MainFigure = plots[0].Name
		}
		for _, plot := range plots {
			files = append(files, formats(plot.Name, plot.Write)...)
		}
		if s.Complete() {
			s.Folder.Tidy()
		}
		return s.counting(append(files, s.overviews(ctx)...))
	})
	return written && err == nil, err
}

// counting makes files report the progress as they are written.
func (s *Study) counting(files []folder.File) []folder.File {
	for i, file := range files {
		files[i].Write = func(w io.Writer) error {
			defer s.progress(float64(i+1) / float64(len(files)))
			return file.Write(w)
		}
	}
	return files
}

// Summed says whether the folder's JSON has the points, transitions and anticrossings of the document.
func (s *Study) Summed() bool {
	data, err := durable.ReadFile(filepath.Join(s.Folder.Dir, resultsName))
	var written report.Document
	if err != nil || json.Unmarshal(data, &written) != nil {
		return false
	}
	return slices.EqualFunc(written.Transitions, s.Document.Transitions, func(a, b report.Transition) bool { return a.Reason == b.Reason }) &&
		slices.EqualFunc(written.Anticrossings, s.Document.Anticrossings, func(a, b report.Anticrossing) bool { return a.Reason == b.Reason }) &&
		slices.EqualFunc(written.Points, s.Document.Points, func(a, b report.Point) bool {
			return a.Error == b.Error && maps.Equal(a.Parameters, b.Parameters)
		})
}
