package folder

import (
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/anisodot/anisodot/internal/system/durable"
)

// ErrDamaged is the error for a file that is not as it was written.
var ErrDamaged = errors.New("the file is damaged")

var errNewer = errors.New("the format is too new")

// sealed is the form of the manifest and of every record.
type sealed struct {
	Format  int             `json:"format"`
	SHA256  string          `json:"sha256"` // of Content's bytes as they stand in the file
	Content json.RawMessage `json:"content"`
}

func (f *Folder) writeSealed(name string, content any) error {
	data, err := json.Marshal(content)
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", name, err)
	}
	return f.Write(name, func(w io.Writer) error {
		_, err := fmt.Fprintf(w, `{"format":%d,"sha256":"%x","content":%s}`+"\n", Format, sha256.Sum256(data), data)
		return err
	})
}

func readSealed(path string, content any) error {
	data, err := durable.ReadFile(path)
	if err != nil {
		return err
	}
	var s sealed
	err = json.Unmarshal(data, &s)
	switch {
	case s.Format > Format:
		return errNewer
	case err != nil || s.Format < 1 || s.SHA256 != fmt.Sprintf("%x", sha256.Sum256(s.Content)) || json.Unmarshal(s.Content, content) != nil:
		return ErrDamaged
	}
	return nil
}
