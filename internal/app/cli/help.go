package cli

import (
	"regexp"
	"strings"

	"github.com/spf13/cobra"

	"github.com/anisodot/anisodot/internal/system/screen"
)

// fitHelp makes the help of every command fit a terminal.
func fitHelp(root *cobra.Command) {
	plain := root.HelpFunc()
	root.SetHelpFunc(func(command *cobra.Command, args []string) {
		out := command.OutOrStdout()
		var text strings.Builder
		command.SetOut(&text)
		plain(command, args)
		command.SetOut(out)
		command.Print(fittedHelp(text.String(), screen.Columns(out)))
	})
}

// fittedHelp continues a long line under its last column. If a flag's description would
// get too little room there, every flag has its description on the next line.
func fittedHelp(help string, columns int) string {
	if columns == 0 {
		return help
	}
	const under = "          "
	lines, lead := strings.Split(help, "\n"), regexp.MustCompile(`^( +\S.*?  +| *)(\S.*)$`)
	for i, line := range lines {
		switch parts := lead.FindStringSubmatch(line); {
		case parts == nil:
		case strings.HasPrefix(strings.TrimSpace(parts[1]), "-") && screen.Width(parts[1]) > columns*2/5:
			lines[i] = screen.Wrap(strings.TrimRight(parts[1], " ")+"\n"+under+parts[2], columns, len(under))
		default:
			lines[i] = screen.Wrap(line, columns, screen.Width(parts[1]))
		}
	}
	return strings.Join(lines, "\n")
}
