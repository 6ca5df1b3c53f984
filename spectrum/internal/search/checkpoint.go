package search

import (
	"bufio"
	"crypto/sha256"
	"encoding/binary"
	"encoding/gob"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/anisodot/anisodot/internal/physics/eigen"
	"github.com/anisodot/anisodot/internal/system/durable"
)

// checkpointFormat changes with the layout of the file and with the order or signs
// of the states. It is part of the file's name, so others are never read.
const checkpointFormat = 1

// Checkpoints keeps the state of the long solves of one point in a folder.
// The nil value keeps none.
type Checkpoints struct {
	Folder string
	Every  time.Duration
	Failed func(error) // hears of a state that could not be saved

	// Once Stopping, if set, is done, the next step is saved, and then Stop is called.
	Stopping <-chan struct{}
	Stop     func()

	due  time.Time
	used []string
}

func (c *Checkpoints) stopping() bool {
	select {
	case <-c.Stopping:
		return true
	default:
		return false
	}
}

func (c *Checkpoints) isDue() bool { return c != nil && (c.stopping() || time.Now().After(c.due)) }

// Discard removes the files, once the point's result is safe.
func (c *Checkpoints) Discard() {
	if c != nil {
		for _, path := range c.used {
			_ = os.Remove(path) // a leftover costs only space
		}
	}
}

func (c *Checkpoints) path(problem Problem) string {
	sum := sha256.Sum256(fmt.Appendf(nil, "%d %s", checkpointFormat, problem.identity()))
	return filepath.Join(c.Folder, fmt.Sprintf("%x.checkpoint", sum[:12]))
}

// blockState is a block's part of a checkpoint's header. Its vectors follow the
// header: those of the eigenpairs, then the guesses, then the probe.
type blockState struct {
	Spectrum storedSpectrum
	Guesses  int
	Probing  bool
}

// storedSpectrum is an eigen.Spectrum without its vectors, under the names that the file gives to its fields.
type storedSpectrum struct {
	Pairs       []eigen.Eigenpair
	Floor, Next float64
	HasNext     bool
}

// save writes the state of a run, and sets the time of the next save.
func (c *Checkpoints) save(r *run) {
	start, path := time.Now(), c.path(r.Problem)
	header := make([]blockState, len(r.Blocks))
	var vectors [][]float64
	for block, spectrum := range r.Spectra {
		spectrum.Found = slices.Clone(spectrum.Found)
		for i := range spectrum.Found {
			vectors, spectrum.Found[i].Vector = append(vectors, spectrum.Found[i].Vector), nil
		}
		for _, guess := range r.guesses[block] {
			vectors = append(vectors, guess.Vector)
		}
		if r.probes[block] != nil {
			vectors = append(vectors, r.probes[block])
		}
		header[block] = blockState{storedSpectrum{spectrum.Found, spectrum.Floor, spectrum.Next, spectrum.HasNext}, len(r.guesses[block]), r.probes[block] != nil}
	}
	err := os.MkdirAll(c.Folder, 0o777)
	if err == nil {
		err = durable.Write(path, func(file io.Writer) error { return writeState(file, header, vectors) })
	}
	if err != nil && c.Failed != nil {
		c.Failed(err)
	}
	const slowDisk = 20 // saving takes at most this small a part of the time
	c.due, c.used = time.Now().Add(max(c.Every, slowDisk*time.Since(start))), append(c.used, path)
}

const floatsPerWrite = 1 << 13

func writeState(file io.Writer, header []blockState, vectors [][]float64) error {
	sum := crc32.NewIEEE()
	w := io.MultiWriter(file, sum)
	if err := gob.NewEncoder(w).Encode(header); err != nil {
		return err
	}
	var bytes []byte
	for _, vector := range vectors {
		for piece := range slices.Chunk(vector, floatsPerWrite) {
			bytes = bytes[:0]
			for _, value := range piece {
				bytes = binary.LittleEndian.AppendUint64(bytes, math.Float64bits(value))
			}
			if _, err := w.Write(bytes); err != nil {
				return err
			}
		}
	}
	_, err := file.Write(binary.LittleEndian.AppendUint32(nil, sum.Sum32()))
	return err
}

// restore fills a fresh run from its checkpoint. It is false if there is none, or a damaged one.
func (c *Checkpoints) restore(r *run) bool {
	if c == nil {
		return false
	}
	if c.due.IsZero() {
		c.due = time.Now().Add(c.Every)
	}
	path := c.path(r.Problem)
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = file.Close() }() // only read
	c.used = append(c.used, path)
	// The sum comes first, so that no size is ever taken from a damaged header.
	const sumOfIntact = 0x2144df1c // the CRC-32 of any bytes followed by their own
	sum := crc32.NewIEEE()
	if _, err := io.Copy(sum, file); err != nil || sum.Sum32() != sumOfIntact {
		return false
	}
	if _, err := file.Seek(0, io.SeekStart); err != nil || r.readState(bufio.NewReader(file)) != nil {
		r.reset()
		return false
	}
	return true
}

func (r *run) readState(file *bufio.Reader) error {
	var header []blockState
	err := gob.NewDecoder(file).Decode(&header)
	if err != nil || len(header) != len(r.Blocks) {
		return errors.Join(err, errors.New("not a checkpoint of this problem"))
	}
	bytes := make([]byte, 8*floatsPerWrite)
	read := func(block int) []float64 {
		vector := r.vector(block)
		for piece := range slices.Chunk(vector, floatsPerWrite) {
			if err == nil {
				_, err = io.ReadFull(file, bytes[:8*len(piece)])
			}
			for i := range piece {
				piece[i] = math.Float64frombits(binary.LittleEndian.Uint64(bytes[8*i:]))
			}
		}
		return vector
	}
	for block, state := range header {
		s := state.Spectrum
		r.Spectra[block] = eigen.Spectrum{Found: s.Pairs, Floor: s.Floor, Next: s.Next, HasNext: s.HasNext}
		for i := range s.Pairs {
			s.Pairs[i].Vector = read(block)
		}
		for i := 0; i < state.Guesses && err == nil; i++ {
			r.guesses[block] = append(r.guesses[block], eigen.Guess{Vector: read(block)})
		}
		if state.Probing {
			r.probes[block] = read(block)
		}
	}
	return err
}
