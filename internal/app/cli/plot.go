package cli

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/anisodot/anisodot/internal/app/figure"
	"github.com/anisodot/anisodot/internal/app/input"
	"github.com/anisodot/anisodot/internal/app/study"
)

// plotFlag notes the value of a key of [plot], which the study checks against the job.
type plotFlag struct {
	choices input.Choices
	key     string
}

func (f plotFlag) String() string        { return f.choices[f.key] }
func (f plotFlag) Type() string          { return "string" }
func (f plotFlag) Set(text string) error { f.choices[f.key] = text; return nil }

// addPlotFlags adds a flag for one key of [plot], or for every key if only is empty.
func addPlotFlags(command *cobra.Command, only string) input.Choices {
	choices := input.Choices{}
	for _, key := range input.PlotKeys() {
		switch name := strings.ReplaceAll(key.Name, "_", "-"); {
		case only != "" && key.Name != only:
		case key.Name == "data":
			command.Flags().Var(plotFlag{choices, key.Name}, name, key.Usage)
		default:
			addFlag(command, plotFlag{choices, key.Name}, name, key.Usage, key.Words...)
		}
	}
	return choices
}

func plotCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "plot DIR",
		Short: "Redraw the plots of a folder without solving",
		Long: `Draw the plots of the folder DIR as SVG, PNG and PDF, and write its JSON and CSV,
from the points that it holds. Nothing is solved. It prints the main figure's path.

The flags are the keys of the input's [plot] table. The folder keeps them for every
later run and plot. The value "auto" takes one back, and --reset all of them.`,
		Example: `  anisodot plot results --energies excitation
  anisodot plot results --unit MHz --y-scale log --width column
  anisodot plot results --data measured.csv --x-range 0,2`,
	}
	takeFolder(command)
	flags := workFlags{choices: addPlotFlags(command, ""), noTransitions: true}
	reset := command.Flags().Bool("reset", false, "forget the flags of earlier commands")
	command.Flags().SortFlags = false
	command.Flags().SetNormalizeFunc(func(_ *pflag.FlagSet, name string) pflag.NormalizedName {
		return pflag.NormalizedName(strings.NewReplacer("_", "-", "color", "colour").Replace(name))
	})
	command.RunE = func(command *cobra.Command, args []string) error {
		w, err := flags.open(command, args[0])
		if err != nil {
			return err
		}
		solved, total := len(w.Document.Solved()), len(w.Document.Points)
		if solved == 0 {
			return errors.New(args[0] + " holds no solved point yet")
		}
		if err := w.Choose(study.Wish{Flags: flags.choices, Reset: *reset}); err != nil {
			return err
		}
		// Choices that leave nothing to draw are not kept.
		if _, err := figure.All(w.Document, w.Plot); err != nil {
			return w.AsChosen(err)
		}
		if err := w.KeepChoices(); err != nil {
			return err
		}
		if solved < total {
			w.tell("only %d of %d points are solved", solved, total)
		}
		if _, err = w.sumUp(command.Context(), nil); err != nil || w.MainFigure == "" {
			return err
		}
		_, err = fmt.Fprintln(command.OutOrStdout(), w.mainFigure())
		return err
	}
	return command
}

// choose settles the plots of an input that has been read from a path.
func (w *work) choose(path string) error {
	return w.Choose(study.Wish{Flags: w.choices, InputDir: filepath.Dir(path)})
}

func (w *work) mainFigure() string { return filepath.Join(w.Folder.Dir, w.MainFigure+".png") }
