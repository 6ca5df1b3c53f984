package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/app/cut"
	"github.com/anisodot/anisodot/internal/app/report"
	"github.com/anisodot/anisodot/internal/system/durable"
	"github.com/anisodot/anisodot/spectrum"
)

func exportCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "export KIND FILE",
		Short: "Write integrals, matrices or states for other programs",
		Long: `Write one object of the input in FILE, with energies in ħω0. KIND is one of

  fcidump       the integrals, for quantum chemistry programs
  elements      the Coulomb elements, as a table
  hamiltonian   the selected sector's matrix between determinants, in Matrix
                Market form; it also holds the levels of every higher spin
  determinants  the rows of that matrix, as a table
  eigenvectors  the levels over determinants, as .npz
  rdm1          the levels' one-body density matrices, as .npz
  rdm2          their two-body density matrices as well

A FILE of - is standard input. docs/exports.md gives the ordering and the signs.`,
		Example: `  anisodot export fcidump dot.toml > FCIDUMP   # needs a cut on shells
  anisodot export eigenvectors dot.toml --out states.npz`,
		Args: exactly(2, "a kind, such as fcidump, and one input file"),
	}
	archives := []string{string(spectrum.ExportEigenvectors), string(spectrum.ExportRDM1), string(spectrum.ExportRDM2)}
	command.ValidArgsFunction = func(_ *cobra.Command, args []string, _ string) ([]string, cobra.ShellCompDirective) {
		if len(args) > 0 {
			return []string{"toml"}, cobra.ShellCompDirectiveFilterFileExt
		}
		return append([]string{"fcidump", "elements", "hamiltonian", "determinants"}, archives...), cobra.ShellCompDirectiveNoFileComp
	}
	out := command.Flags().String("out", "", "write to `PATH`, which appears only once it is whole (default: standard output)")
	resources := addResources(command)
	command.RunE = func(command *cobra.Command, args []string) error {
		job, err := readJob(command, args[1])
		if err != nil {
			return err
		}
		if points := len(job.Problems); points > 1 {
			return &dot.InputError{Key: "sweep", Cause: fmt.Sprintf("an export holds one point, and the input has %d", points),
				Mend: "leave out [sweep] and give the point's values"}
		}
		kind, summary := strings.ToLower(args[0]), ""
		write := func(w io.Writer) (err error) {
			summary, err = export(command.Context(), w, spectrum.ExportKind(kind), job.Problems[0], *resources)
			return job.AsTyped(err)
		}
		switch file, isFile := command.OutOrStdout().(*os.File); {
		case command.Flags().Changed("out"):
			err = exportToFile(*out, args[1], write)
		case isFile && slices.Contains(archives, kind) && term.IsTerminal(int(file.Fd())):
			err = &dot.InputError{Key: "--out", Cause: "an .npz file is not text for a terminal", Mend: "name a file, as in --out " + kind + ".npz"}
		default:
			err = write(command.OutOrStdout())
		}
		if err == nil {
			newLog(command.ErrOrStderr()).Info().Msg(summary)
		}
		return err
	}
	return command
}

// export first solves a problem whose basis is found by solving, and then writes it in that basis.
func export(ctx context.Context, w io.Writer, kind spectrum.ExportKind, p spectrum.Problem, options spectrum.Options) (string, error) {
	if p.Basis.Accuracy == 0 && p.Basis.GapAccuracy == 0 && !p.Basis.AutoScale {
		return spectrum.Export(ctx, w, kind, p, options)
	}
	if kind == spectrum.ExportFCIDUMP && !p.Basis.AutoScale {
		return "", &dot.InputError{Key: "basis", Cause: "FCIDUMP stands for every filling of its orbitals, and an accuracy cuts by excitations",
			Mend: "cut by basis.shells, or export the hamiltonian"}
	}
	if kind == spectrum.ExportElements { // the effective interaction has no table
		p.Basis.Interaction = cmp.Or(p.Basis.Interaction, spectrum.InteractionBare)
	}
	p.Observe, p.Basis.Quick = spectrum.Observe{}, cut.Default(p)
	first, err := spectrum.Plan(ctx, p, options)
	if err != nil {
		return "", err
	}
	// What the format cannot hold is refused before the solve.
	named := p
	named.Basis = cut.Named(first.Basis)
	ended, end := context.WithCancel(ctx)
	end()
	if _, err := spectrum.Export(ended, io.Discard, kind, named, options); errors.As(err, new(*dot.InputError)) {
		return "", err
	}
	result, err := spectrum.Solve(ctx, p, options)
	if err != nil {
		return "", err
	}
	named.Basis = cut.Named(result.Basis)
	summary, err := spectrum.Export(ctx, w, kind, named, options)
	return summary + "; the basis is " + report.BasisText(named.Basis), err
}

// exportToFile leaves what was at path if it fails.
func exportToFile(path, inputPath string, write func(io.Writer) error) error {
	refuse := func(cause string) error {
		return &dot.InputError{Key: "--out", Cause: cause, Mend: "name another file"}
	}
	if path == "" {
		return refuse("the name is empty")
	}
	if existing, err := os.Stat(path); err == nil {
		if !existing.Mode().IsRegular() {
			return refuse(path + " is not a plain file")
		}
		if source, err := os.Stat(inputPath); err == nil && os.SameFile(source, existing) {
			return refuse(path + " is the input")
		}
		if target, err := filepath.EvalSymlinks(path); err == nil {
			path = target
		}
	}
	var begun bool
	var failed error // the export's own error needs no word about the file
	err := durable.Write(path, func(w io.Writer) error {
		begun, failed = true, write(w)
		return failed
	})
	if !begun {
		return refuse(err.Error())
	}
	if _, ofFile := errors.AsType[*fs.PathError](failed); failed != nil && !ofFile {
		return failed
	}
	return err
}
