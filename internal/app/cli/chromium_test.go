//go:build browser

package cli

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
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

// openTab fails the test on any error in the page's console.
func openTab(t *testing.T, width, height int64) tab {
	chromium, err := exec.LookPath("chromium")
	if err != nil {
		t.Fatal(err)
	}
	b := tab{T: t, address: startExplorer(t), downloads: t.TempDir()}
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(chromium), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"), // the page needs no network
		chromedp.Flag("no-sandbox", os.Geteuid() == 0))
	ctx, expire := context.WithTimeout(context.Background(), 10*time.Minute)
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
	b.do(chromedp.EmulateViewport(width, height))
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
	ask(b, chromedp.Poll[bool](`document.getElementById("spectrum").ariaBusy === "false"`, chromedp.WithPollingTimeout(3*time.Minute)))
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

func (b tab) text(selector string) string { return each[string](b, selector, "e.textContent")[0] }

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
	return contents(b.T, b.downloads, name)
}

// photograph keeps a picture of the page if ANISODOT_SCREENSHOTS names a folder.
func (b tab) photograph(name string) {
	if dir := os.Getenv("ANISODOT_SCREENSHOTS"); dir != "" {
		if err := os.WriteFile(filepath.Join(dir, name+".png"), ask(b, chromedp.FullScreenshot(100)), 0o666); err != nil {
			b.Fatal(err)
		}
	}
}
