package web

import (
	"context"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/anisodot/anisodot/internal/app/explorer"
)

// send hands a request to the whole handler, without a socket.
func send(r *http.Request) *httptest.ResponseRecorder {
	w := httptest.NewRecorder()
	guard(hosts{}, routes(explorer.ForServer())).ServeHTTP(w, r)
	return w
}

func TestRoutesGiveTheirStatusAndType(t *testing.T) {
	const one = "?electrons=1&gamma=1&lambda=1&omega_c=0"
	for path, want := range map[string]struct {
		status    int
		mediaType string
	}{
		"ranges":                        {http.StatusOK, "application/json"},
		"levels" + one:                  {http.StatusOK, "application/json"},
		"curves" + one + "&axis=lambda": {http.StatusOK, "application/x-ndjson"},
		"input.toml" + one:              {http.StatusOK, "application/toml"},
		"levels.csv" + one:              {http.StatusOK, "text/csv"},
		"curves" + one:                  {http.StatusBadRequest, "application/json"},
		"nothing":                       {http.StatusNotFound, "application/json"},
	} {
		w := send(httptest.NewRequest(http.MethodGet, "http://localhost/api/"+path, nil))
		if w.Code != want.status || !strings.HasPrefix(w.Header().Get("Content-Type"), want.mediaType) || w.Body.Len() == 0 {
			t.Errorf("%s: status %d with the headers %v", path, w.Code, w.Header())
		}
	}
}

func TestBusySaysWhenToComeBack(t *testing.T) {
	ctx, leave := context.WithCancel(t.Context())
	leave()
	w := send(httptest.NewRequestWithContext(ctx, http.MethodGet, "http://localhost/api/levels?electrons=1&gamma=1&lambda=1&omega_c=0", nil))
	if w.Code != http.StatusServiceUnavailable || w.Header().Get("Retry-After") == "" {
		t.Errorf("status %d with the headers %v", w.Code, w.Header())
	}
}

func TestHosts(t *testing.T) {
	local, public := hosts{names: []string{""}}, hosts{names: []string{"lectern"}, public: true}
	for host, want := range map[string][2]bool{
		"localhost:8642": {true, true}, "LocalHost": {true, true}, "127.0.0.1:1": {true, true}, "[::1]:8642": {true, true},
		"192.0.2.7:8642": {false, true}, "Lectern:8642": {false, true},
		"example.org": {}, "localhost.example.org": {}, "127.0.0.1.example.org:8642": {}, "": {}, ".": {},
	} {
		if got := [2]bool{local.admit(host), public.admit(host)}; got != want {
			t.Errorf("%q: a local and a public server say %v, want %v", host, got, want)
		}
	}
}

func TestGuard(t *testing.T) {
	for _, c := range []struct {
		method, path, body, host, site string
		status                         int
	}{
		{"GET", "/", "", "localhost", "cross-site", http.StatusOK}, // a link from the course's page
		{"GET", "/main.js", "", "localhost", "same-origin", http.StatusOK},
		{"GET", "/server.go", "", "localhost", "", http.StatusNotFound},
		{"GET", "/", "", "example.org", "", http.StatusForbidden},
		{"GET", "/api/ranges", "", "localhost", "cross-site", http.StatusForbidden},
		{"POST", "/api/ranges", "", "localhost", "", http.StatusMethodNotAllowed},
		{"GET", "/api/ranges", "body", "localhost", "", http.StatusRequestEntityTooLarge},
		{"GET", "/?" + strings.Repeat("x", addressBytes), "", "localhost", "", http.StatusRequestURITooLong},
	} {
		r := httptest.NewRequest(c.method, c.path, strings.NewReader(c.body))
		r.Host = c.host
		r.Header.Set("Sec-Fetch-Site", c.site)
		if w := send(r); w.Code != c.status || w.Header().Get("Content-Security-Policy") != policy {
			t.Errorf("%.100v: status %d with the headers %v", c, w.Code, w.Header())
		}
	}
}
