//go:build e2e

package e2e

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// render returns the document as Chromium holds it after loading the page.
func render(t *testing.T, page string) string {
	args := []string{"chromium", "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--user-data-dir=" + t.TempDir(), "--dump-dom"}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // it refuses to start as root otherwise
	}
	return run(t, "", append(args, "file://"+page)...)
}

func count(t *testing.T, document string, want map[string]int) {
	for text, n := range want {
		if got := strings.Count(document, text); got != n {
			t.Errorf("the page has %s %d times, want %d", text, got, n)
		}
	}
}

func TestPagesInABrowser(t *testing.T) {
	algent, dir := build(t), t.TempDir()
	write(t, filepath.Join(dir, "hostile.txt"), "title: <script>document.body.remove()</script>\nx[n+1] = a x[n]^2 + b # </pre><img src=x>\n")

	run(t, dir, algent, "report", "ishii", "henon", "hostile.txt", "--out", ".")
	count(t, render(t, filepath.Join(dir, "index.html")), map[string]int{
		`<table id="verdicts">`: 1, `<a href="#system-`: 3, `<svg role="img"`: 3, "What changed": 1,
		"<script": 0, "<img": 0, "hostile: &lt;script&gt;document.body.remove()&lt;/script&gt;": 1,
	})

	run(t, dir, algent, "scan", "hostile.txt", "--vary", "a=-2..2", "--vary", "b=0..2", "--html", "scan.html")
	count(t, render(t, filepath.Join(dir, "scan.html")), map[string]int{`<svg id="map"`: 1, "</title></rect>": 15, "<script": 0, "<img": 0})
}
