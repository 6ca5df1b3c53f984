package cli

import (
	"bufio"
	"context"
	"io"
	"math"
	"net"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// startExplorer serves on a free port until the test ends, and returns the address that it prints.
func startExplorer(t *testing.T) string {
	t.Helper()
	ctx, stop := context.WithCancel(context.Background())
	printed, stdout := io.Pipe()
	status := make(chan int)
	go func() {
		code := Main(ctx, []string{"serve", "--addr", "127.0.0.1:0"}, nil, stdout, io.Discard)
		_ = stdout.Close()
		status <- code
	}()
	t.Cleanup(func() {
		if stop(); <-status != statusDone {
			t.Error("serve did not end well")
		}
	})
	address, err := bufio.NewReader(printed).ReadString('\n')
	if err != nil {
		t.Fatal(err)
	}
	return strings.TrimSpace(address)
}

func download(t *testing.T, address string) string {
	t.Helper()
	response, err := http.Get(address)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = response.Body.Close() }()
	body, err := io.ReadAll(response.Body)
	if err != nil || response.StatusCode != http.StatusOK {
		t.Fatalf("%s: %s, %v: %s", address, response.Status, err, body)
	}
	return string(body)
}

// sameCSV compares two tables to within the solver's tolerance. Its residuals, which
// depend on the processor's rounding, need only agree to the explorer's 1e-4.
func sameCSV(t *testing.T, got, want string) {
	t.Helper()
	header, _, _ := strings.Cut(want, "\n")
	columns := strings.Split(header, ",")
	cells := func(text string) []string { return strings.Split(strings.ReplaceAll(text, "\n", ","), ",") }
	a, b := cells(got), cells(want)
	same := len(a) == len(b)
	for i := 0; same && i < len(a); i++ {
		same = a[i] == b[i] || nearly(a[i], b[i], 2e-6) || columns[i%len(columns)] == "residual" && nearly(a[i], b[i], 1e-4)
	}
	if !same {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestExplorersInputReproducesItsCSV(t *testing.T) {
	address := startExplorer(t)
	for _, query := range []string{"electrons=3&gamma=0.8&lambda=2&omega_c=0.5", "electrons=1&gamma=1&lambda=1&omega_c=0&axis=omega_c",
		"electrons=1&gamma=0.8&lambda=1&omega_c=0&barrier_height=1&tilt=0.2"} {
		text := download(t, address+"api/input.toml?"+query)
		sameCSV(t, download(t, address+"api/levels.csv?"+query), succeed(t, text, "run", "-", "--format", "csv", "--no-transitions"))
	}
}

func TestServeRefusesBadAddresses(t *testing.T) {
	taken := strings.Trim(strings.TrimPrefix(startExplorer(t), "http:"), "/")
	for _, address := range []string{"8642", "127.0.0.1:99999", "127.0.0.1:web", taken} {
		if o := invoke(t.Context(), "", "serve", "--addr", address); o.status != statusRefused || !strings.Contains(o.stderr, "--addr") {
			t.Errorf("%s: got %+v", address, o)
		}
	}
	listener, _, err := listen(taken, true)
	if err != nil {
		t.Fatalf("a default port that is taken does not give way: %v", err)
	}
	_ = listener.Close()
	if standard := serveCommand().Flag("addr").DefValue; !strings.HasPrefix(standard, "127.0.0.1:") {
		t.Errorf("the default address is %s", standard)
	}
}

func TestPageAddresses(t *testing.T) {
	interfaces := []net.Addr{&net.IPNet{IP: net.IPv4(127, 0, 0, 1)}, &net.IPNet{IP: net.IPv4(192, 0, 2, 7)}, &net.IPNet{IP: net.IPv6loopback}}
	if got := pageAddresses(&net.TCPAddr{IP: net.IPv4zero, Port: 80}, interfaces); !slices.Equal(got, []string{"http://127.0.0.1:80/", "http://192.0.2.7:80/"}) {
		t.Errorf("got %v", got)
	}
	if got := pageAddresses(&net.TCPAddr{IP: net.IPv6loopback, Port: 80}, interfaces); !slices.Equal(got, []string{"http://[::1]:80/"}) {
		t.Errorf("got %v", got)
	}
}

// nearly says whether two texts are numbers within a distance.
func nearly(a, b string, within float64) bool {
	x, badX := strconv.ParseFloat(a, 64)
	y, badY := strconv.ParseFloat(b, 64)
	return badX == nil && badY == nil && math.Abs(x-y) <= within
}
