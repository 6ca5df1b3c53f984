package cli

import (
	"errors"
	"fmt"
	"net"
	"os"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/app/web"
)

const (
	loopback    = "127.0.0.1"
	defaultPort = "8642"
)

func serveCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "serve",
		Short: "Serve the explorer, a page for teaching",
		Long: `Serve the explorer and print its address. The page has sliders for a dot of one
to six electrons, its levels and densities, and six guided lessons.

Only this computer can reach it, unless --addr names another interface.
Ctrl-C stops it.`,
		Example: `  anisodot serve
  anisodot serve --addr 0.0.0.0:` + defaultPort + `   # for a class on the same network`,
		Args:              exactly(0, "no arguments; give the address with --addr"),
		ValidArgsFunction: cobra.NoFileCompletions,
	}
	address := command.Flags().String("addr", net.JoinHostPort(loopback, defaultPort), "listen on `HOST:PORT`; port 0 takes any free one")
	_ = command.RegisterFlagCompletionFunc("addr", cobra.NoFileCompletions) // fails only for a missing flag
	command.RunE = func(command *cobra.Command, _ []string) error {
		return serve(command, *address, !command.Flags().Changed("addr"))
	}
	return command
}

func serve(command *cobra.Command, address string, anyPort bool) error {
	listener, host, err := listen(address, anyPort)
	if err != nil {
		return err
	}
	defer func() { _ = listener.Close() }()
	bound, _ := listener.Addr().(*net.TCPAddr)
	names, log := []string{host}, newLog(command.ErrOrStderr())
	if !bound.IP.IsLoopback() {
		if name, err := os.Hostname(); err == nil {
			short, _, _ := strings.Cut(name, ".")
			names = append(names, name, short, short+".local")
		}
		log.Warn().Msg("anyone who can reach this computer can use the explorer")
	}
	interfaces, _ := net.InterfaceAddrs() // without them, the loopback address is still printed
	if _, err := fmt.Fprintln(command.OutOrStdout(), strings.Join(pageAddresses(bound, interfaces), "\n")); err != nil {
		return err
	}
	log.Info().Msg("open the address in a browser; Ctrl-C stops the explorer")
	return web.Serve(command.Context(), listener, names)
}

// listen also returns the address's host. With anyPort, a port that is taken gives way to a free one.
func listen(address string, anyPort bool) (net.Listener, string, error) {
	host, port, err := net.SplitHostPort(address)
	if _, badPort := strconv.ParseUint(port, 10, 16); err != nil || badPort != nil {
		return nil, "", &dot.InputError{Key: "--addr", Cause: fmt.Sprintf("%q is not a host and a port", address),
			Mend: "write it as in " + net.JoinHostPort(loopback, defaultPort) + ", with a port from 0 to 65535"}
	}
	listener, err := net.Listen("tcp", address)
	if err != nil && anyPort {
		listener, err = net.Listen("tcp", net.JoinHostPort(host, "0"))
	}
	if failure, ok := errors.AsType[*net.OpError](err); ok {
		return nil, "", &dot.InputError{Key: "--addr", Cause: fmt.Sprintf("cannot listen on %s: %v", address, failure.Err),
			Mend: "give an address of this computer and a free port, or port 0 for any"}
	}
	return listener, host, err
}

// pageAddresses lists what to type into a browser. For a listener on all interfaces, those are their IPv4 addresses.
func pageAddresses(bound *net.TCPAddr, interfaces []net.Addr) []string {
	page := func(host string) string { return "http://" + net.JoinHostPort(host, strconv.Itoa(bound.Port)) + "/" }
	if !bound.IP.IsUnspecified() {
		return []string{page(bound.IP.String())}
	}
	pages := []string{page(loopback)}
	for _, address := range interfaces {
		if network, ok := address.(*net.IPNet); ok && network.IP.To4() != nil && network.IP.IsGlobalUnicast() {
			pages = append(pages, page(network.IP.String()))
		}
	}
	return pages
}
