package cli

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	_ "unsafe" // for go:linkname

	"github.com/spf13/cobra"

	_ "github.com/anisodot/anisodot/configs" // for exampleFiles
	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/app/input"
	"github.com/anisodot/anisodot/internal/system/screen"
)

// exampleFiles is the folder configs.
//
//go:linkname exampleFiles github.com/anisodot/anisodot/configs.files
func exampleFiles() fs.FS

func initCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "init [EXAMPLE]",
		Short: "Print an input file to start from",
		Long: `Print a short input file, or one of the examples that --list names. An example
that reads grids gets their files written below the working folder.`,
		Example: `  anisodot init > dot.toml
  anisodot init --list
  anisodot init double-dot > dot.toml`,
		Args: func(command *cobra.Command, args []string) error {
			if len(args) > 1 || len(args) == 1 && (command.Flags().Changed("all") || command.Flags().Changed("list")) {
				return exactly(0, "one example's name, or --list, or --all")(command, args)
			}
			return nil
		},
		ValidArgsFunction: cobra.FixedCompletions(exampleNames(), cobra.ShellCompDirectiveNoFileComp),
	}
	all := command.Flags().Bool("all", false, "print every key, with a comment on each")
	list := command.Flags().Bool("list", false, "list the examples")
	command.RunE = func(command *cobra.Command, args []string) (err error) {
		text := input.Starter
		switch {
		case *list:
			text = exampleList(screen.Columns(command.OutOrStdout()))
		case *all:
			text = input.Template
		case len(args) == 1:
			if text, err = example(args[0]); err == nil {
				err = unpackGrids(command, text)
			}
		}
		if err == nil {
			_, err = io.WriteString(command.OutOrStdout(), text)
		}
		return err
	}
	return command
}

func exampleNames() []string {
	names, _ := fs.Glob(exampleFiles(), "*.toml") // the pattern is valid
	for i, name := range names {
		names[i] = strings.TrimSuffix(name, ".toml")
	}
	return names
}

// example takes a name as "hund" or as "configs/hund.toml". The commands in its comments then run dot.toml.
func example(typed string) (string, error) {
	name := strings.ToLower(strings.TrimSuffix(filepath.Base(typed), ".toml"))
	if !slices.Contains(exampleNames(), name) {
		mend := input.Suggest(name, exampleNames())
		if strings.HasSuffix(typed, ".toml") {
			mend = fmt.Sprintf("with no arguments init prints a short input, so redirect it, as in `anisodot init > %s`", typed)
		}
		return "", &dot.InputError{Cause: fmt.Sprintf("%q is not an example", typed), Mend: mend}
	}
	text, err := fs.ReadFile(exampleFiles(), name+".toml")
	return strings.ReplaceAll(string(text), "configs/"+name+".toml", "dot.toml"), err
}

// exampleList gives each example's first paragraph.
func exampleList(columns int) string {
	const nameWidth = 18
	var list strings.Builder
	for _, name := range exampleNames() {
		text, _ := example(name)
		about, _, _ := strings.Cut(text, "\n#\n")
		about = strings.ReplaceAll(strings.TrimPrefix(about, "# "), "\n# ", " ")
		list.WriteString(screen.Wrap(fmt.Sprintf("%-*s %s\n", nameWidth-1, name, about), columns, nameWidth))
	}
	return list.String()
}

// unpackGrids writes the files that an example reads. It replaces none.
func unpackGrids(command *cobra.Command, text string) error {
	missing := map[string][]byte{}
	var names []string
	for _, grid := range input.GridFiles(text) {
		data, err := fs.ReadFile(exampleFiles(), path.Clean(grid.File))
		if err != nil {
			return err
		}
		name := grid.Path(".")
		if present, err := os.ReadFile(name); err != nil {
			missing[name], names = data, append(names, name)
		} else if string(present) != string(data) {
			return &dot.InputError{Cause: "the example reads " + name + ", and another file has that name", Mend: "start in an empty folder"}
		}
	}
	slices.Sort(names)
	for _, name := range slices.Compact(names) {
		if err := writeNew(name, missing[name]); err != nil {
			return fmt.Errorf("cannot write the example's grid %s: %w", name, reason(err))
		}
		newLog(command.ErrOrStderr()).Info().Msg("wrote " + name)
	}
	return nil
}

func writeNew(name string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
		return err
	}
	file, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	_, err = file.Write(data)
	return errors.Join(err, file.Close())
}
