//go:build browser

package cli

import (
	"context"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/chromedp"
)

// tab is a headless Chromium that shows an explorer of its own.
type tab struct {
	*testing.T
	ctx                context.Context
	address, downloads string
}

// writeSite returns a folder with the static explorer.
func writeSite(t *testing.T) string {
	dir := t.TempDir()
	if output, err := exec.Command("go", "run", "../../../cmd/site", dir).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	return dir
}

// host serves a folder below the root, as a plain web host would, and returns its address.
func host(t *testing.T, files http.Handler) string {
	const below = "/~physics/course 1/"
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if !strings.HasPrefix(r.URL.Path, below) {
			t.Errorf("the page asks for %s", r.URL)
		}
		http.StripPrefix(below, files).ServeHTTP(w, r)
	}))
	t.Cleanup(server.Close)
	return server.URL + strings.ReplaceAll(below, " ", "%20")
}

// onBothPages runs a test on the served explorer and on the static one, on a projector's screen.
func onBothPages(t *testing.T, test func(tab)) {
	t.Run("served", func(t *testing.T) { test(openTab(t, startExplorer(t))) })
	t.Run("static", func(t *testing.T) { test(openTab(t, host(t, http.FileServer(http.Dir(writeSite(t)))))) })
}

func (b tab) projector() { b.Helper(); b.act(chromedp.EmulateViewport(1280, 720)) }

func (b tab) phone() {
	b.Helper()
	b.act(chromedp.EmulateViewport(360, 740, chromedp.EmulateScale(2), chromedp.EmulateMobile, chromedp.EmulateTouch))
}

// openTab fails the test on any error in the page's console.
func openTab(t *testing.T, address string) tab {
	chromium, err := exec.LookPath("chromium")
	if err != nil {
		t.Fatal(err)
	}
	b := tab{T: t, address: address, downloads: t.TempDir()}
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(chromium), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"), // the page needs no network
		chromedp.Flag("no-sandbox", os.Geteuid() == 0))
	ctx, expire := context.WithTimeout(context.Background(), 30*time.Minute)
	ctx, quit := chromedp.NewExecAllocator(ctx, options...)
	b.ctx, _ = chromedp.NewContext(ctx)
	console, read := chromedp.Console(b.ctx), make(chan struct{})
	go func() {
		defer close(read)
		for message, err := range console {
			if err != nil {
				return
			}
			if message.Type == chromedp.ConsoleError || message.Type == chromedp.ConsoleException {
				t.Errorf("the console says: %s", message.Text)
			}
		}
	}()
	t.Cleanup(func() { quit(); expire(); <-read })
	b.do(chromedp.EmulateViewport(1280, 720))
	if _, err := chromedp.CallBrowser(b.ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: b.downloads}); err != nil {
		t.Fatal(err)
	}
	return b
}

func ask[T any](b tab, action chromedp.Action[T]) T {
	b.Helper()
	value, err := chromedp.Run(b.ctx, action)
	if err != nil {
		b.Fatal(err)
	}
	return value
}

func (b tab) do(steps ...chromedp.Action[chromedp.Void]) {
	b.Helper()
	ask(b, chromedp.Steps(steps...))
}

// act takes some steps, and waits until the page has nothing left to compute and its address is up to date.
func (b tab) act(steps ...chromedp.Action[chromedp.Void]) {
	b.Helper()
	b.do(append(steps, chromedp.Sleep(250*time.Millisecond))...)
	ask(b, chromedp.Poll[bool](`document.getElementById("spectrum").ariaBusy === "false"`, chromedp.WithPollingTimeout(10*time.Minute)))
	if notice := b.text("#notice"); notice != "" {
		b.Errorf("the page says: %s", notice)
	}
}

func (b tab) open(query string) { b.Helper(); b.act(chromedp.Navigate(b.address + query)) }

func (b tab) click(selector string) { b.Helper(); b.act(chromedp.Click(chromedp.CSS(selector))) }

// each evaluates a script for every element e that matches.
func each[T any](b tab, selector, script string) []T {
	b.Helper()
	return ask(b, chromedp.Evaluate[[]T](fmt.Sprintf("[...document.querySelectorAll(%q)].map((e) => %s)", selector, script)))
}

func (b tab) text(selector string) string {
	return strings.ReplaceAll(each[string](b, selector, "e.textContent")[0], "\u00a0", " ")
}

func (b tab) count(selector string) int { return len(each[int](b, selector, "0")) }

// centre is that of the last element that matches.
func (b tab) centre(selector string) (x, y float64) {
	centres := each[[2]float64](b, selector, "((r) => [r.x + r.width/2, r.y + r.height/2])(e.getBoundingClientRect())")
	return centres[len(centres)-1][0], centres[len(centres)-1][1]
}

// save presses a download button, and returns the file.
func (b tab) save(button, name string) string {
	b.Helper()
	b.click(button)
	for len(filesIn(b.downloads, name)) == 0 {
		b.do(chromedp.Sleep(20 * time.Millisecond))
	}
	defer func() { _ = os.Remove(filepath.Join(b.downloads, name)) }() // or the next would get another name
	return contents(b.T, b.downloads, name)
}

// nothingIsCovered looks at the middle and the corners of every control, and for anything wider than its place.
func (b tab) nothingIsCovered(where string) {
	b.Helper()
	const script = `(() => {
		const [top, faults] = [scrollY, []];
		for (const e of document.querySelectorAll("button, select, input[type=range], .choice label, #rows tr")) {
			if (!e.checkVisibility({ visibilityProperty: true })) continue;
			e.scrollIntoView({ block: "center" });
			const r = e.getBoundingClientRect();
			const places = [[0.5, 0.5], [0.25, 0.25], [0.75, 0.75]].map(([x, y]) => document.elementFromPoint(r.x + x * r.width, r.y + y * r.height));
			if (!places.every((other) => e.contains(other))) faults.push("covered: " + (e.id || e.textContent));
		}
		for (const e of document.querySelectorAll("html, .card")) if (e.scrollWidth > e.clientWidth + 1) faults.push("too wide: " + (e.id || e.tagName));
		scrollTo(0, top);
		return faults;
	})()`
	if faults := ask(b, chromedp.Evaluate[[]string](script)); len(faults) > 0 {
		b.Errorf("%s: %q", where, faults)
	}
}

// onScreen says whether all of an element can be seen without scrolling.
func (b tab) onScreen(selector string) bool {
	return each[bool](b, selector, "((r) => r.height > 0 && r.top >= -1 && r.bottom <= innerHeight + 1)(e.getBoundingClientRect())")[0]
}

// photograph keeps a picture of the screen if ANISODOT_SCREENSHOTS names a folder.
func (b tab) photograph(name string) {
	if dir := os.Getenv("ANISODOT_SCREENSHOTS"); dir != "" {
		if err := os.WriteFile(filepath.Join(dir, filepath.Base(b.Name())+"-"+name+".png"), ask(b, chromedp.CaptureScreenshot()), 0o666); err != nil {
			b.Fatal(err)
		}
	}
}
