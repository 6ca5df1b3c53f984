package spectrum

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/anisodot/anisodot/internal/physics/labelled"
	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/internal/physics/spin"
	"github.com/anisodot/anisodot/internal/system/memory"
	"github.com/anisodot/anisodot/solver"
	"github.com/anisodot/anisodot/spectrum/internal/export"
	"github.com/anisodot/anisodot/spectrum/internal/observe"
	"github.com/anisodot/anisodot/spectrum/internal/search"
)

// ExportKind is an object that Export can write. docs/exports.md describes the files.
type ExportKind string

// The exports.
const (
	ExportFCIDUMP      ExportKind = "fcidump"      // the integrals, for quantum chemistry programs
	ExportElements     ExportKind = "elements"     // the Coulomb elements, as a table
	ExportHamiltonian  ExportKind = "hamiltonian"  // one sector's matrix between determinants, in Matrix Market form
	ExportDeterminants ExportKind = "determinants" // the rows of that matrix, as a table
	ExportEigenvectors ExportKind = "eigenvectors" // the levels over determinants, as .npz
	ExportRDM1         ExportKind = "rdm1"         // the levels' one-body density matrices, as .npz
	ExportRDM2         ExportKind = "rdm2"         // their two-body density matrices as well
)

// maxExportBytes is the largest text file.
const maxExportBytes = 100 << 30

// Export writes one object of a problem to w, with energies in ħω0, and returns a
// sentence that describes it. A problem that the format cannot hold gets a
// *dot.InputError before anything is written.
func Export(ctx context.Context, w io.Writer, kind ExportKind, problem Problem, options Options) (summary string, err error) {
	r, err := options.resources()
	if err != nil {
		return "", err
	}
	if w == nil {
		return "", refuse("w", "give a writer for the export", "it is nil")
	}
	task, err := exportedTask(problem)
	if err != nil {
		return "", err
	}
	e := exporter{r, task, w, options.Progress}
	switch kind {
	case ExportFCIDUMP:
		summary, err = e.fcidump(ctx)
	case ExportElements:
		summary, err = e.elements(ctx)
	case ExportHamiltonian, ExportDeterminants:
		summary, err = e.sector(ctx, kind)
	case ExportEigenvectors, ExportRDM1, ExportRDM2:
		summary, err = e.states(ctx, kind)
	default:
		err = refuse("kind", "use fcidump, elements, hamiltonian, determinants, eigenvectors, rdm1 or rdm2", "%q is not an export", kind)
	}
	if err != nil {
		return "", err
	}
	if f := frameOf(task); f != nil {
		x, y := task.Frequencies()
		summary += fmt.Sprintf("; the orbitals lie at (%.10g, %.10g) l0, are turned by %.10g rad, and have the frequencies %.10g and %.10g", f.X, f.Y, f.Angle, x, y)
	}
	return summary, nil
}

// exportedTask has its cut settled, and only sectors that are not empty.
func exportedTask(problem Problem) (search.Problem, error) {
	const cause = "an export needs a fixed basis, and this one is found by solving"
	if problem.Basis.hasGoal() {
		return search.Problem{}, refuse(problem.Basis.goalKey(), "run the input, and give the basis that it reports instead", cause)
	}
	if problem.Basis.AutoScale {
		return search.Problem{}, refuse("basis.scale", "run the input, and give the scale that it reports", cause)
	}
	if problem.States.labelled() || problem.Basis.LandauLevels > 0 {
		return search.Problem{}, refuse(map[bool]string{true: "states.angular_momentum", false: "basis.landau_levels"}[problem.States.labelled()],
			"leave it out, and select by spin and parity", "the exports are between Cartesian orbitals, and it takes those of the normal modes")
	}
	problem.Basis.Quick = true
	task, err := problem.settled()
	if err != nil {
		return task, err
	}
	if task.Group() == orbital.HalfTurn { // a label that no key selects
		task.Unlabelled, task.Sectors = true, task.Sectors[:1]
	}
	census := task.Basis().Census()
	task.Sectors = slices.DeleteFunc(task.Sectors, func(s orbital.Sector) bool { return census.Sum(s, spin.Count) == 0 })
	return task, nil
}

// exporter is an Export in progress.
type exporter struct {
	resources
	task     search.Problem
	w        io.Writer
	progress func(float64)
}

func (e exporter) fcidump(ctx context.Context) (string, error) {
	if err := e.refuseFlavours("FCIDUMP has one real orbital for both spins, and a repulsion that tells all its orbitals apart"); err != nil {
		return "", err
	}
	if e.task.Cyclotron() != 0 {
		return "", refuse("dot.omega_c", "leave out the field, or export the hamiltonian",
			"FCIDUMP assumes the eightfold symmetry of real orbitals, which a magnetic field breaks")
	}
	if e.task.Effective {
		return "", refuse("basis.interaction", `use "bare", or export the hamiltonian`,
			"FCIDUMP has one set of integrals, and the effective interaction depends on the other electrons")
	}
	orbitals := e.task.Basis().Orbitals
	full := e.task
	full.Cut.Shells, full.Cut.Excitations = e.task.Cut.Cost(orbitals[len(orbitals)-1])+1, orbital.NoCut
	if states(full) != states(e.task) {
		return "", refuse("basis.excitations", "cut by basis.shells alone, or export the hamiltonian",
			"FCIDUMP stands for every filling of its orbitals, and excitations = %d leaves some out", e.task.Cut.Excitations)
	}
	if err := e.admitFile(export.IntegralBytes(len(orbitals))); err != nil {
		return "", err
	}
	sector := e.task.Sectors[0]
	summary := fmt.Sprintf("%d orbitals, MS2 = %d, ISYM = %d", len(orbitals), sector.TwoS, sector.Label+1)
	if selected := len(e.task.Sectors); selected > 1 {
		summary += fmt.Sprintf("; that is the first of %d selected sectors and need not hold the ground level: "+
			"choose one with the spin and parities in [states]", selected)
	}
	return summary, export.FCIDUMP(ctx, e.w, e.task, sector)
}

func (e exporter) elements(ctx context.Context) (string, error) {
	if e.task.Effective {
		return "", refuse("basis.interaction", `use "bare", or export the hamiltonian`,
			"the effective interaction depends on the other electrons, so it has no one table")
	}
	orbitals := len(e.task.Basis().Plain().Orbitals)
	if err := e.admitFile(export.IntegralBytes(orbitals)); err != nil {
		return "", err
	}
	return fmt.Sprintf("the interaction between %d real orbitals, in ħω0", orbitals), export.Elements(ctx, e.w, e.task)
}

// sector writes the Hamiltonian of the one selected sector, or its determinants.
func (e exporter) sector(ctx context.Context, kind ExportKind) (string, error) {
	if selected := len(e.task.Sectors); selected > 1 {
		keys := [...]string{orbital.Mirrors: ", parity_x and parity_y", orbital.Inversion: " and parity", orbital.MirrorX: " and parity_x", orbital.MirrorY: " and parity_y", orbital.NoSymmetry: ""}
		return "", refuse("states", "give one spin"+keys[e.task.Group()], "this export is of one sector, and %d are selected", selected)
	}
	e.task.Levels, e.task.Method, e.task.Stored = 1, solver.Auto, false // nothing is solved
	l := e.layout(e.task)
	block := l.Blocks[0]
	memory, file := export.DeterminantBytes(l, block), block.Determinants*float64(8+7*e.task.Model.Electrons)
	if kind == ExportHamiltonian {
		memory, file = export.HamiltonianBytes(l, block)
	}
	if err := cmp.Or(e.admitFile(file), e.admitExtra(l, memory)); err != nil {
		return "", err
	}
	space, err := labelled.New(l.Basis, block.Sector)
	if err != nil {
		return "", err
	}
	summary := fmt.Sprintf("%.0f determinants with S_z = %g, which hold %.0f states of that spin and %.0f of higher spin",
		block.Determinants, float64(block.TwoS)/2, block.Dimension, block.Determinants-block.Dimension)
	if space.Spins {
		summary = fmt.Sprintf("%.0f determinants of every S_z", block.Determinants)
	}
	if kind == ExportDeterminants {
		return summary, export.Determinants(ctx, e.w, space)
	}
	return summary, export.Hamiltonian(ctx, e.w, e.task, space)
}

// states solves the problem, and writes its eigenvectors or density matrices.
func (e exporter) states(ctx context.Context, kind ExportKind) (string, error) {
	if kind == ExportRDM2 && e.task.Complex() {
		return "", refuse("dot.omega_c", "export the eigenvectors or rdm1", "the two-body matrix is written for real states, and the field makes these complex")
	}
	if err := e.refuseFlavours("the two-body matrix is summed over spin in one valley"); err != nil && kind == ExportRDM2 {
		return "", err
	}
	e.task.Margin = observe.Margin(e.task)
	l := e.layout(e.task)
	memory := export.EigenvectorBytes(l, e.task.Levels)
	if kind != ExportEigenvectors {
		memory = export.DensityMatrixBytes(l, kind == ExportRDM2)
	}
	if err := e.admitExtra(l, memory); err != nil {
		return "", err
	}
	s := export.States{Engine: search.New(l)}
	var err error
	if s.Solution, err = s.Engine.Solve(ctx, search.Request{Problem: e.task, Progress: e.progress}); err != nil {
		return "", explained(err)
	}
	for _, sector := range (Problem{}).sectorsOf(e.task) {
		s.Parities = append(s.Parities, []int32{int32(sector.ParityX), int32(sector.ParityY), int32(sector.Parity)})
	}
	summary := fmt.Sprintf("levels: %d, orbitals: %d", min(e.task.Levels, len(s.Solution.Levels())), len(l.Basis.Orbitals))
	if kind == ExportEigenvectors {
		return summary, s.Eigenvectors(ctx, e.w)
	}
	return summary + "; a degenerate level has the average over its group", s.DensityMatrices(ctx, e.w, kind == ExportRDM2)
}

func (e exporter) refuseFlavours(reason string) error {
	if e.task.Flavours().Count() == 1 {
		return nil
	}
	return refuse("dot", "export the hamiltonian or the eigenvectors", "%s, which does not hold with the %s", reason, cmp.Or(e.task.Terms().BreakingSpin(), "second valley"))
}

func (e exporter) admitFile(bytes float64) error {
	if bytes <= maxExportBytes {
		return nil
	}
	key, _ := cutKey(&e.task.Cut)
	return refuse(key, "use a smaller cut", "the file would take about %s, and the limit is %s", memory.Size(bytes), memory.Size(maxExportBytes))
}

// admitExtra refuses an export that needs more bytes than the layout leaves.
func (e exporter) admitExtra(l *search.Layout, bytes float64) error {
	if need := memory.ProgramBytes + l.Bytes() + bytes; need > e.memory {
		key, _ := cutKey(&e.task.Cut)
		return refuse(key, "use a smaller cut, or allow more memory", "the export needs %s of memory and %s is available",
			memory.Size(need), memory.Size(e.memory))
	}
	return e.admit(Basis{Quick: true}, e.task, l) // an export has no accuracy
}
