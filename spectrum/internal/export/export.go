// Package export writes a dot's integrals, matrices and states in the formats of
// other programs. docs/exports.md gives the ordering and the signs.
package export

import (
	"bufio"
	"context"
	"io"
	"strconv"

	"github.com/anisodot/anisodot/coulomb"
	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/spectrum/internal/search"
)

// table writes lines of numbers. Its first error stays, and Flush returns it.
type table struct {
	*bufio.Writer
	line []byte
}

func newTable(w io.Writer) *table { return &table{Writer: bufio.NewWriterSize(w, 1<<16)} }

func (t *table) text(s string) { _, _ = t.WriteString(s) }

func (t *table) integers(separator byte, values ...int) {
	for _, value := range values {
		t.line = append(strconv.AppendInt(t.line, int64(value), 10), separator)
	}
}

// number has the 17 digits that give back the same float64.
func (t *table) number(separator byte, value float64) {
	t.line = append(strconv.AppendFloat(t.line, value, 'e', 16, 64), separator)
}

// endLine replaces the last separator.
func (t *table) endLine() {
	t.line[len(t.line)-1] = '\n'
	_, _ = t.Write(t.line)
	t.line = t.line[:0]
}

// failure is why writing should stop, if it should.
func (t *table) failure(ctx context.Context) error {
	if _, err := t.Write(nil); err != nil {
		return err
	}
	return ctx.Err()
}

// finish flushes the table, unless it was cut short.
func (t *table) finish(err error) error {
	if err != nil {
		return err
	}
	return t.Flush()
}

// eachIntegral visits (ij|kl) = ∫∫ i(r) j(r) V(r − r′) k(r′) l(r′) between real
// orbitals, once for the eight that are equal: i ≥ j, k ≥ l and (i, j) ≥ (k, l).
// It leaves out the zeros.
func (t *table) eachIntegral(ctx context.Context, problem search.Problem, orbitals []orbital.Orbital, visit func(value float64, i, j, k, l int)) error {
	var top coulomb.Orbital
	states := make([]coulomb.Orbital, len(orbitals))
	for p, o := range orbitals {
		top, states[p] = coulomb.Orbital{X: max(top.X, o.X), Y: max(top.Y, o.Y)}, coulomb.Orbital(o)
	}
	elements, err := problem.Spec(problem.Cut, 0).Table(ctx, top)
	if err != nil {
		return err
	}
	for i := range orbitals {
		for j := range i + 1 {
			if err := t.failure(ctx); err != nil {
				return err
			}
			parity := orbitals[i].Parity() ^ orbitals[j].Parity()
			for k := range i + 1 {
				for l := 0; l <= k && (k < i || l <= j); l++ {
					if orbitals[k].Parity()^orbitals[l].Parity() != parity {
						continue
					}
					value, err := elements.Element(states[i], states[k], states[l], states[j])
					if err != nil {
						return err
					}
					if value != 0 {
						visit(value, i, j, k, l)
					}
				}
			}
		}
	}
	return nil
}

// IntegralBytes estimates the size of a file of the two-electron integrals.
func IntegralBytes(orbitals int) float64 {
	const perLine, symmetries, parities = 40, 8, 4
	n := float64(orbitals)
	return perLine * n * n * n * n / symmetries / parities
}
