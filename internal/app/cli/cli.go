// Package cli is the anisodot command.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/system/memory"
)

// The exit statuses.
const (
	statusDone    = 0
	statusFailed  = 1
	statusRefused = 2
)

// Main runs the command line args, without the program's name, and returns the
// exit status. Cancelling ctx stops a run, which then reports its finished points.
func Main(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	root := rootCommand()
	root.SetArgs(append([]string{}, args...)) // cobra takes nil for os.Args
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)
	started := false // any error before this is in the command line
	root.PersistentPreRun = func(*cobra.Command, []string) {
		if started = true; root.PersistentFlags().Lookup("messages").Value.String() == "json" {
			root.SetErr(jsonLog{stderr})
		}
	}

	command, err := root.ExecuteContextC(ctx)
	if err == nil {
		return statusDone
	}
	message, status := err.Error(), statusFailed
	var refusal *dot.InputError
	switch {
	case !started && command == root && len(args) > 0 && strings.HasSuffix(args[0], ".toml"):
		message, status = fmt.Sprintf("%q is not a command; did you mean `anisodot run %s`?", args[0], args[0]), statusRefused
	case !started:
		message = fmt.Sprintf("%s (see `%s --help`)", oneLine(message), command.CommandPath())
		status = statusRefused
	case errors.As(err, &refusal):
		status = statusRefused
	case errors.Is(err, context.Canceled):
		message = "interrupted"
	}
	newLog(root.ErrOrStderr()).Error().Msg(nameLimit(message, memory.Tightest()))
	return status
}

// oneLine folds the list of commands that cobra suggests into its message.
func oneLine(message string) string {
	message, suggested, found := strings.Cut(message, "\n\nDid you mean this?")
	if found {
		message += "; did you mean " + strings.Join(strings.Fields(suggested), " or ") + "?"
	}
	return message
}

func rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "anisodot",
		Short: "Energy levels of electrons in an elliptic quantum dot",
		Long: `anisodot finds the energy levels of N electrons in an elliptic quantum dot by
exact diagonalization.

Results go to standard output, progress and errors to standard error. The exit
status is 0 when done, 1 when the computation failed, and 2 when the input was
refused.`,
		Example: `  anisodot init > dot.toml
  anisodot run dot.toml --out results`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetVersionTemplate("anisodot {{.Version}}\n")
	root.AddCommand(runCommand(), planCommand(), submitCommand(), statusCommand(), showCommand(), plotCommand(), gatherCommand(), taskCommand())
	root.AddCommand(elementCommand(), exportCommand(), serveCommand(), initCommand())
	root.PersistentFlags().Var(&choice{"text", []string{"text", "json"}}, "messages", "the form of progress, warnings and errors")
	fitHelp(root)
	return root
}

// exactly demands a number of arguments, and says what they are.
func exactly(count int, what string) cobra.PositionalArgs {
	return func(command *cobra.Command, args []string) error {
		if len(args) != count {
			return fmt.Errorf("%s takes %s", command.Name(), what)
		}
		return nil
	}
}
