//go:build browser

package cli

import (
	"net/http"
	"os"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/chromedp/chromedp"
)

func TestBrowserSiteIsSmall(t *testing.T) {
	dir, size := writeSite(t), 0
	entries, err := os.ReadDir(dir)
	for _, entry := range entries {
		size += len(contents(t, dir, entry.Name()))
	}
	if err != nil || size == 0 || size > 4e6 {
		t.Errorf("the site has %d bytes: %v", size, err)
	}
}

// The host first fails, and then sends the solver as some do: marked for the browser to unpack.
func TestBrowserSiteOutlastsItsHost(t *testing.T) {
	var mended atomic.Bool
	files := http.FileServer(http.Dir(writeSite(t)))
	b := openTab(t, host(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if strings.HasSuffix(r.URL.Path, ".gz") && !mended.Load() {
			return // an empty file
		} else if strings.HasSuffix(r.URL.Path, ".gz") {
			w.Header().Set("Content-Encoding", "gzip")
		}
		files.ServeHTTP(w, r)
	})))
	b.do(chromedp.Navigate(b.address + "?electrons=1"))
	ask(b, chromedp.Poll[bool](`document.getElementById("notice").textContent.includes("could not be loaded")`))
	b.nothingIsCovered("a notice")
	b.photograph("notice")
	b.do(chromedp.EmulateViewport(360, 740))
	b.nothingIsCovered("a notice on a phone")
	mended.Store(true)
	b.act()
	b.sameAsRun(b.save("#dot-toml", "dot.toml"))
}

// A refinement for six electrons is under way when the page moves on. Its worker must end it without an answer.
func TestBrowserSiteDropsOvertakenWork(t *testing.T) {
	b := openTab(t, host(t, http.FileServer(http.Dir(writeSite(t)))))
	b.open("?electrons=1&gamma=0.7&lambda=2&omega_c=1")
	ask(b, chromedp.Evaluate[bool](`(() => {
		const post = Worker.prototype.postMessage;
		Worker.prototype.postMessage = function (message) {
			post.call(this, message);
			if (window.heard || message.route !== "levels" || message.query.includes("first")) return;
			window.heard = [];
			this.addEventListener("message", ({ data }) => data.id === message.id && heard.push(data.piece ? "an answer" : "status " + data.status));
			setTimeout(() => document.querySelector("#electrons input").click(), 200);
		};
		return true;
	})()`))
	b.click("#electrons label:last-child")
	ask(b, chromedp.Poll[bool](`window.heard?.length > 0`))
	if heard := ask(b, chromedp.Evaluate[[]string](`heard`)); heard[0] != "status 503" || len(b.rows()) != 10 {
		t.Errorf("the worker sent %q, and the page shows %v", heard, b.rows())
	}
}
