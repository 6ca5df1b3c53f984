package web

import (
	"fmt"
	"net/http"
	"net/netip"
	"net/url"
	"slices"
	"strings"
)

// policy lets the page load only its own files. The picture is drawn from a blob.
const policy = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src 'self' blob:; " +
	"base-uri 'none'; form-action 'none'; frame-ancestors 'none'"

// hosts says what a request's Host header may be. A foreign page can point a name
// of its own at this server, but it cannot make a number or localhost its origin.
type hosts struct {
	names  []string
	public bool // the server listens beyond loopback
}

// admit ignores the port, which a tunnel changes.
func (h hosts) admit(header string) bool {
	host := (&url.URL{Host: header}).Hostname()
	if address, err := netip.ParseAddr(host); err == nil {
		return h.public || address.IsLoopback()
	}
	same := func(name string) bool { return name != "" && strings.EqualFold(name, strings.TrimSuffix(host, ".")) }
	return same("localhost") || slices.ContainsFunc(h.names, same)
}

// guard turns away what the page would never send.
func guard(admitted hosts, next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		header := w.Header()
		header.Set("Content-Security-Policy", policy)
		header.Set("X-Content-Type-Options", "nosniff")
		header.Set("Cross-Origin-Resource-Policy", "same-origin")
		header.Set("Referrer-Policy", "no-referrer")
		header.Set("Cache-Control", "no-store")
		site := r.Header.Get("Sec-Fetch-Site")
		switch {
		case !admitted.admit(r.Host):
			writeProblem(w, http.StatusForbidden, "the explorer does not answer to this host name; use the address that `anisodot serve` printed, or give the name in --addr")
		case r.Method != http.MethodGet && r.Method != http.MethodHead:
			header.Set("Allow", "GET, HEAD")
			writeProblem(w, http.StatusMethodNotAllowed, "the explorer takes only GET requests")
		case r.ContentLength != 0:
			header.Set("Connection", "close")
			writeProblem(w, http.StatusRequestEntityTooLarge, "a request may have no body")
		case len(r.RequestURI) > addressBytes:
			writeProblem(w, http.StatusRequestURITooLong, fmt.Sprintf("an address may have at most %d bytes", addressBytes))
		case strings.HasPrefix(r.URL.Path, "/api/") && (site == "cross-site" || site == "same-site"):
			writeProblem(w, http.StatusForbidden, "other sites may link to the explorer, but not call it")
		default:
			next.ServeHTTP(w, r)
		}
	})
}
