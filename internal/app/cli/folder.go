package cli

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/anisodot/anisodot/internal/app/study"
)

// outFlags are --out and --force.
type outFlags struct {
	dir   string
	force bool
}

func addOut(command *cobra.Command, usage string) *outFlags {
	out := new(outFlags)
	command.Flags().StringVar(&out.dir, "out", "", usage)
	_ = command.MarkFlagDirname("out") // fails only for a missing flag
	command.Flags().BoolVar(&out.force, "force", false, "use the folder even if it holds another input's results or other files")
	return out
}

// takeFolder makes a command take one folder of results as its argument.
func takeFolder(command *cobra.Command) {
	command.Args = exactly(1, "one folder of results")
	command.ValidArgsFunction = cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs)
}

func statusCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "status DIR",
		Short: "Show which points of a folder are done, failed and missing",
		Long: `Show which points of the folder DIR are done, failed and missing. It changes
nothing, and may be used while runs are at work there.`,
		Example: "  anisodot status results",
	}
	takeFolder(command)
	format := addChoice(command, "format", "what to print", "table", "json")
	command.RunE = func(command *cobra.Command, args []string) error {
		w, err := workFlags{}.open(command, args[0])
		if err != nil {
			return err
		}
		w.Survey()
		status := w.Document.Status(w.Damaged)
		if format.word == "json" {
			return status.WriteJSON(command.OutOrStdout())
		}
		return status.WriteTable(command.OutOrStdout())
	}
	return command
}

func gatherCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "gather DIR",
		Short: "Locate the transitions among a folder's points, and draw the plots",
		Long: `Locate the transitions among the points that the folder DIR holds, and write its
JSON, CSV and plots. Missing points stay missing, and make the exit status 1.
This is the last job of a submission.`,
		Example: "  anisodot gather results",
	}
	takeFolder(command)
	flags := addWorkFlags(command)
	command.RunE = func(command *cobra.Command, args []string) error {
		w, err := flags.open(command, args[0])
		if err != nil {
			return err
		}
		if err = w.Choose(study.Wish{Flags: flags.choices}); err == nil {
			err = w.KeepChoices()
		}
		if err != nil {
			return err
		}
		stopped, unsaved := w.sumUp(command.Context(), nil)
		return errors.Join(unsaved, w.report(command, stopped))
	}
	return command
}

// report prints the status, and returns why the folder is incomplete.
func (w *work) report(command *cobra.Command, stopped error) error {
	return errors.Join(w.Document.Status(w.Damaged).WriteTable(command.OutOrStdout()), shortfall(w.Document, study.All(w.Job), stopped))
}
