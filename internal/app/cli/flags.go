package cli

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/anisodot/anisodot/spectrum"
)

const maxThreads = 1024

// addFlag adds a flag whose values the shell completes from suggestions.
func addFlag(command *cobra.Command, value pflag.Value, name, usage string, suggestions ...string) {
	command.Flags().Var(value, name, usage)
	// This fails only for a flag that is missing or was added twice.
	_ = command.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(suggestions, cobra.ShellCompDirectiveNoFileComp))
}

// addChoice adds a flag that takes one of some words, the first by default.
func addChoice(command *cobra.Command, name, usage string, words ...string) *choice {
	c := &choice{words[0], words}
	addFlag(command, c, name, usage, words...)
	return c
}

// addResources adds --threads and --memory.
func addResources(command *cobra.Command) *spectrum.Options {
	options := new(spectrum.Options)
	addFlag(command, (*threadCount)(&options.Threads), "threads", "use at most `N` threads (default: every core)")
	addFlag(command, (*byteSize)(&options.Memory), "memory",
		"use at most `SIZE`, such as 8GiB (default: what the machine allows)", "1GiB", "4GiB", "8GiB", "16GiB", "64GiB")
	return options
}

type choice struct {
	word  string
	words []string
}

func (c *choice) String() string { return c.word }
func (c *choice) Type() string   { return strings.Join(c.words, "|") }

func (c *choice) Set(text string) error {
	if c.word = strings.ToLower(text); !slices.Contains(c.words, c.word) {
		return fmt.Errorf("use one of %s", strings.Join(c.words, ", "))
	}
	return nil
}

type threadCount int

func (t *threadCount) String() string { return strconv.Itoa(int(*t)) }
func (t *threadCount) Type() string   { return "int" }

func (t *threadCount) Set(text string) error {
	count, err := strconv.Atoi(text)
	if err != nil || count < 0 || count > maxThreads {
		return fmt.Errorf("use a whole number from 1 to %d, or 0 for every core", maxThreads)
	}
	*t = threadCount(count)
	return nil
}

type byteSize int64

func (b *byteSize) String() string { return strconv.FormatInt(int64(*b), 10) }
func (b *byteSize) Type() string   { return "size" }

// Set reads GiB and a bare G as powers of 1024, and GB as powers of 1000.
func (b *byteSize) Set(text string) error {
	units := map[string]float64{
		"": 1, "b": 1, "kb": 1e3, "mb": 1e6, "gb": 1e9, "tb": 1e12,
		"k": 1 << 10, "m": 1 << 20, "g": 1 << 30, "t": 1 << 40,
		"kib": 1 << 10, "mib": 1 << 20, "gib": 1 << 30, "tib": 1 << 40,
	}
	text = strings.ToLower(strings.TrimSpace(text))
	digits := strings.TrimRight(text, "kmgtib")
	number, err := strconv.ParseFloat(strings.TrimSpace(digits), 64)
	size := number * units[text[len(digits):]]
	if sensible := size >= 1 && size < 1<<62; err != nil || !sensible {
		return errors.New("give a size such as 512MiB or 8GiB")
	}
	*b = byteSize(size)
	return nil
}
