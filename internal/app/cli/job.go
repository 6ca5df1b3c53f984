package cli

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/app/input"
)

// takeInputFile makes a command take one input file as its argument.
func takeInputFile(command *cobra.Command) {
	command.Args = exactly(1, "one input file, or - for standard input")
	command.ValidArgsFunction = func(_ *cobra.Command, args []string, _ string) ([]string, cobra.ShellCompDirective) {
		if len(args) > 0 {
			return nil, cobra.ShellCompDirectiveNoFileComp
		}
		return []string{"toml"}, cobra.ShellCompDirectiveFilterFileExt
	}
}

// readJob reads the input at path, or standard input for "-".
func readJob(command *cobra.Command, path string) (*input.Job, error) {
	type outcome struct {
		job *input.Job
		err error
	}
	done := make(chan outcome, 1)
	go func() { // a terminal or pipe can block for ever, and Ctrl-C must still work
		var o outcome
		if path == "-" {
			o.job, o.err = input.ReadWith(command.InOrStdin(), input.Files(command.Context(), "."))
		} else {
			o.job, o.err = readFile(command.Context(), path)
		}
		done <- o
	}()
	select {
	case o := <-done:
		return o.job, o.err
	case <-command.Context().Done():
		return nil, command.Context().Err()
	}
}

func readFile(ctx context.Context, path string) (*input.Job, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, &dot.InputError{Cause: fmt.Sprintf("cannot read %s: %v", path, reason(err)),
			Mend: "check the path, or make an input with `anisodot init`"}
	}
	defer func() { _ = file.Close() }()
	return input.ReadWith(file, input.Files(ctx, filepath.Dir(path)))
}

// reason strips the system call and path from a file error.
func reason(err error) error {
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return failure.Err
	}
	return err
}
