package cli

import (
	"errors"
	"fmt"
	"strconv"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/anisodot/anisodot/coulomb"
	"github.com/anisodot/anisodot/dot"
)

func elementCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "element [--gamma G] n1x n1y n2x n2y n3x n3y n4x n4y",
		Short: "Print one Coulomb matrix element",
		Long: `Print the matrix element of ξ/|r − r'| between four oscillator orbitals,

  ∫∫ φ1(r) φ2(r') ξ/|r − r'| φ3(r') φ4(r) d²r d²r',

in units of ξ/a_x and with every digit. Orbital i has the quanta nix and niy.
One electron goes from orbital 4 to 1, the other from 3 to 2.`,
		Example:           "  anisodot element --gamma 0.8  1 0  0 1  0 1  1 0",
		Args:              exactly(8, "eight quantum numbers: n1x n1y n2x n2y n3x n3y n4x n4y"),
		ValidArgsFunction: cobra.NoFileCompletions,
	}
	gamma := command.Flags().Float64("gamma", 1, "the ratio `G` = a_y/a_x of the oscillator lengths")
	_ = command.RegisterFlagCompletionFunc("gamma", cobra.NoFileCompletions) // fails only for a missing flag
	command.SetFlagErrorFunc(explainNegative)
	command.RunE = func(command *cobra.Command, args []string) error {
		var n [8]int
		for i, arg := range args {
			var err error
			if n[i], err = strconv.Atoi(arg); err != nil {
				return &dot.InputError{Key: fmt.Sprintf("n%d%c", i/2+1, "xy"[i%2]),
					Cause: fmt.Sprintf("%q is not a quantum number", arg), Mend: "give a whole number from 0"}
			}
		}
		orbital := func(i int) coulomb.Orbital { return coulomb.Orbital{X: n[2*i], Y: n[2*i+1]} }
		element, err := coulomb.Element(command.Context(), *gamma, orbital(0), orbital(1), orbital(2), orbital(3))
		if err != nil {
			return err
		}
		_, err = fmt.Fprintln(command.OutOrStdout(), element)
		return err
	}
	return command
}

// explainNegative rewords the error for a negative number, which parses as a flag.
func explainNegative(_ *cobra.Command, err error) error {
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok {
		if _, notNumber := strconv.Atoi(unknown.GetSpecifiedShortnames()); notNumber == nil {
			return errors.New("a quantum number cannot be negative")
		}
	}
	return err
}
