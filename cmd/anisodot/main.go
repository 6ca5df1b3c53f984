// Command anisodot finds the energy levels of electrons in an elliptic quantum dot.
package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/anisodot/anisodot/internal/app/cli"
	"github.com/anisodot/anisodot/internal/system/memory"
)

func main() {
	memory.Confine()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// A later signal ends the process at once. The pause is for timeout(1), which sends its signal twice.
	context.AfterFunc(ctx, func() { time.AfterFunc(200*time.Millisecond, stop) })
	os.Exit(cli.Main(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}
