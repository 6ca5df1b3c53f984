// Site writes the explorer as static files, with the solver as WebAssembly. Run it in a copy of the sources:
//
//	go run ./cmd/site DIR
package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strings"

	"github.com/anisodot/anisodot/internal/app/web"
)

const worker = "github.com/anisodot/anisodot/cmd/site/worker"

const usage = `Usage: go run ./cmd/site DIR

Writes the explorer into the folder DIR as static files, which any web host can serve.
`

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	status := run(ctx, os.Args[1:], os.Stdout, os.Stderr)
	stop()
	os.Exit(status)
}

// run returns the exit status: 1 for a failure, and 2 for a refusal.
func run(ctx context.Context, arguments []string, stdout, stderr io.Writer) int {
	say := func(w io.Writer, status int, format string, values ...any) int {
		_, _ = fmt.Fprintf(w, format, values...) // there is nowhere else to tell
		return status
	}
	if len(arguments) == 1 && (arguments[0] == "-h" || arguments[0] == "--help") {
		return say(stdout, 0, usage)
	}
	if len(arguments) != 1 || arguments[0] == "" || strings.HasPrefix(arguments[0], "-") {
		return say(stderr, 2, usage)
	}
	dir := arguments[0]
	if err := claim(dir); err != nil {
		return say(stderr, 2, "site: %v\n", err)
	}
	size, err := write(ctx, dir)
	if err != nil {
		return say(stderr, 1, "site: %v\n", err)
	}
	return say(stdout, 0, "Wrote %.1f MB to %s. Copy the folder to a web host, and link to its index.html.\n", float64(size)/1e6, dir)
}

// claim makes the folder. One that holds other files must be an earlier explorer, so that nobody's home page is overwritten.
func claim(dir string) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return fmt.Errorf("cannot make the folder: %w", err)
	}
	entries, err := os.ReadDir(dir)
	if err != nil || len(entries) == 0 {
		return err
	}
	if _, err := os.Stat(filepath.Join(dir, web.SolverFile)); errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("%s holds files that are no explorer; name a new or empty folder", dir)
	}
	return nil
}

func write(ctx context.Context, dir string) (size int, err error) {
	solver, runtime, err := build(ctx)
	if err != nil {
		return 0, err
	}
	files, err := web.Site(ctx, solver, runtime)
	if err != nil {
		return 0, err
	}
	for _, file := range files {
		if err := os.WriteFile(filepath.Join(dir, file.Name), file.Content, 0o666); err != nil {
			return 0, err
		}
		size += len(file.Content)
	}
	return size, nil
}

// build returns the worker as WebAssembly, and the script that its Go needs to run.
func build(ctx context.Context) (solver, runtime []byte, err error) {
	scratch, err := os.MkdirTemp("", "anisodot-site")
	if err != nil {
		return nil, nil, err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	built := filepath.Join(scratch, "solver.wasm")
	if _, err := goCommand(ctx, "build", "-tags=noformulas", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", built, worker); err != nil {
		return nil, nil, err
	}
	root, err := goCommand(ctx, "env", "GOROOT")
	if err != nil {
		return nil, nil, err
	}
	if solver, err = os.ReadFile(built); err != nil {
		return nil, nil, err
	}
	runtime, err = os.ReadFile(filepath.Join(root, "lib", "wasm", "wasm_exec.js"))
	return solver, runtime, err
}

func goCommand(ctx context.Context, arguments ...string) (string, error) {
	var complaints bytes.Buffer
	command := exec.CommandContext(ctx, "go", arguments...)
	command.Env, command.Stderr = append(os.Environ(), "GOOS=js", "GOARCH=wasm", "CGO_ENABLED=0"), &complaints
	output, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("go %s failed: %w; this needs Go on the PATH, and anisodot's sources as the working folder\n%s", arguments[0], err, &complaints)
	}
	return strings.TrimSpace(string(output)), nil
}
