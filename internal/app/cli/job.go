package cli

import (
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

// readJob reads the input at path, or standard input for "-". A grid whose file
// is gone may come from one of the result folders, or from the input's if that is one.
func readJob(command *cobra.Command, path string, folders ...string) (*input.Job, error) {
	type outcome struct {
		job *input.Job
		err error
	}
	done := make(chan outcome, 1)
	go func() { // a terminal or pipe can block for ever, and Ctrl-C must still work
		var o outcome
		if path == "-" {
			o.job, o.err = input.ReadWith(command.InOrStdin(), gridSource(command, ".", folders))
		} else {
			o.job, o.err = readFile(path, gridSource(command, filepath.Dir(path), append([]string{filepath.Dir(path)}, folders...)))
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

func readFile(path string, grids input.GridSource) (*input.Job, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, &dot.InputError{Cause: fmt.Sprintf("cannot read %s: %v", path, reason(err)),
			Mend: "check the path, or make an input with `anisodot init`"}
	}
	defer func() { _ = file.Close() }()
	return input.ReadWith(file, grids)
}

// reason strips the system call and path from a file error.
func reason(err error) error {
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return failure.Err
	}
	return err
}
