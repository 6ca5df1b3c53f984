// Command gallery redraws the figure of every input in configs/, and writes docs/gallery.md
// and the README's picture. Run it at the top of the repository:
//
//	go run ./cmd/gallery [-results DIR] [-threads N] [NAME ...]
package main

import (
	"context"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
)

func main() {
	g := gallery{root: ".", log: os.Stderr}
	flag.StringVar(&g.results, "results", filepath.Join("results", "gallery"), "keep a result folder for each input in `DIR`, and solve only what it lacks")
	flag.IntVar(&g.threads, "threads", 0, "use at most `N` threads (default: every core)")
	pageOnly := flag.Bool("page", false, "write only the page, as after a change to a comment")
	flag.Usage = func() {
		fmt.Fprintln(os.Stderr, "Usage: go run ./cmd/gallery [flags] [NAME ...]\n\nRedraws the named inputs of configs/, or all of them.")
		flag.PrintDefaults()
	}
	flag.Parse()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	var err error
	if !*pageOnly {
		err = g.redraw(ctx, flag.Args())
	}
	if stop(); err == nil {
		err = g.writePage()
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "gallery:", err)
		os.Exit(1)
	}
}
