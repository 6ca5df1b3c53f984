package study

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"path"
	"path/filepath"

	"github.com/anisodot/anisodot/internal/app/mapfile"
	"github.com/anisodot/anisodot/spectrum"
)

// saveArrays writes the maps of a recorded result to MapsDir, with no picture and nothing to resume from.
func (s *Study) saveArrays(ctx context.Context, index int, result *spectrum.Result) error {
	if s.MapsDir == "" || result == nil {
		return nil
	}
	point := s.Document.Points[index]
	for i, level := range result.Levels {
		if level.Observables == nil || level.Observables.Maps == nil {
			continue
		}
		var file bytes.Buffer
		name := path.Base(s.mapName(point, i))
		err := mapfile.Write(context.WithoutCancel(ctx), &file, point.ConvertMaps(level.Observables.Maps), level.Observables.Degeneracy, s.Document.LengthUnit)
		if err == nil {
			err = os.MkdirAll(s.MapsDir, 0o777)
		}
		if err == nil {
			err = os.WriteFile(filepath.Join(s.MapsDir, name+".npz"), file.Bytes(), 0o666)
		}
		if err != nil {
			return fmt.Errorf("cannot write the maps: %w", err)
		}
		if level.Observables.Maps.Conditional == nil {
			s.Warn(noConditional(name))
		}
	}
	return nil
}

func noConditional(name string) string {
	return fmt.Sprintf("observe.pin: %s has no conditional density, since that level has no density at the pin", name)
}
