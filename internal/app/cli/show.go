package cli

import (
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/anisodot/anisodot/internal/app/report"
	"github.com/anisodot/anisodot/internal/system/durable"
	"github.com/anisodot/anisodot/internal/system/screen"
)

// printFlags say how the results are printed.
type printFlags struct {
	format *choice
	full   bool
}

func addPrintFlags(command *cobra.Command) *printFlags {
	flags := &printFlags{format: addChoice(command, "format", "what to print", "table", "json", "csv")}
	command.Flags().BoolVar(&flags.full, "full", false, "print every level of a long sweep on a terminal too")
	return flags
}

func showCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "show DIR",
		Short: "Print the results that a folder holds",
		Long: `Print the results in the folder DIR as run does. Nothing is solved or written,
so it may be used while runs are at work there.`,
		Example: "  anisodot show results --full\n  anisodot show results --format json",
	}
	takeFolder(command)
	flags := addPrintFlags(command)
	command.RunE = func(command *cobra.Command, args []string) error {
		w, err := workFlags{}.open(command, args[0])
		if err != nil {
			return err
		}
		w.Survey()
		return w.print(command.OutOrStdout(), *flags)
	}
	return command
}

// print writes the results. A terminal gets a table of its width, and of a long sweep a summary.
func (w *work) print(out io.Writer, flags printFlags) error {
	d := w.Document
	if flags.format.word == "table" { // which has the warnings among its notes
		columns := screen.Columns(out)
		if columns > 0 && !flags.full && d.TooLong(columns) {
			if rest, kept := w.whereTheRestIs(); kept {
				return d.WriteSummary(out, columns, rest)
			}
		}
		return d.WriteTableWithin(out, columns)
	}
	for _, warning := range d.Warnings() {
		w.Warn(warning)
	}
	if flags.format.word == "json" {
		return d.WriteJSON(out)
	}
	return d.WriteCSV(out)
}

// whereTheRestIs ends a summary. Without a folder it keeps the whole table in the user's cache, so that no level is lost.
func (w *work) whereTheRestIs() (note string, kept bool) {
	if w.Folder != nil {
		return fmt.Sprintf("This is a summary. For every level: anisodot show %s --full", w.Folder.Dir), true
	}
	path, err := keepTable(w.Document)
	return fmt.Sprintf("This is a summary. Every level is in %s until the next one; --full prints them, and --out DIR keeps them with plots.", path), err == nil
}

func keepTable(d *report.Document) (path string, err error) {
	cache, err := os.UserCacheDir()
	if err != nil {
		return "", err
	}
	path = filepath.Join(cache, "anisodot", "table.txt")
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return "", err
	}
	return path, durable.Write(path, d.WriteTable)
}
