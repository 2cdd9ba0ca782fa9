//go:build e2e

package e2e

import (
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"strings"
	"testing"
)

// serve returns the address of a folder on loopback.
func serve(t *testing.T, dir string) string {
	server := httptest.NewServer(http.FileServer(http.Dir(dir)))
	t.Cleanup(server.Close)
	return server.URL + "/"
}

func count(t *testing.T, document string, want map[string]int) {
	t.Helper()
	for text, n := range want {
		if got := strings.Count(document, text); got != n {
			t.Errorf("the page has %s %d times, want %d", text, got, n)
		}
	}
}

func TestPagesInABrowser(t *testing.T) {
	algent := build(t)
	dir := t.TempDir()
	address := serve(t, dir)
	b := openTab(t)
	const document = "document.documentElement.outerHTML"
	const hostile = "title: <script>document.body.remove()</script>\nx[n+1] = a x[n]^2 + b # </pre><img src=x>\n"
	write(t, filepath.Join(dir, "hostile.txt"), hostile)

	run(t, dir, algent, "report", "ishii", "henon", "hostile.txt", "--out", ".")
	b.open(address)
	count(t, b.eval(document), map[string]int{
		`<table id="verdicts">`: 1, `<a href="#system-`: 3, `<svg role="img"`: 3, `<div class="equations">`: 3, "What changed": 1,
		"<script": 0, "<img": 0, "hostile: &lt;script&gt;document.body.remove()&lt;/script&gt;": 1,
	})
	if henon := b.text("#system-1"); !strings.Contains(henon, "nothing ever cancels") || !strings.Contains(henon, "whose orbit has length") {
		t.Errorf("the proof is missing from\n%s", henon)
	}
	b.checkLayouts("report")

	run(t, dir, algent, "report", "--out", "all")
	b.open(address + "all/")
	count(t, b.text("#verdicts"), map[string]int{"Suslov systems": 1, "Painlevé equations": 1, "Other systems": 0})
	count(t, b.eval(document), map[string]int{`<div class="formula"><code>`: 0})
	if !strings.Contains(b.text("body"), "d4 = 16 > 4 d2 − 3 = 13") {
		t.Error("no proof in the plane is shown")
	}
	b.checkLayouts("report-all")

	run(t, dir, algent, "scan", "hostile.txt", "--vary", "a=-2..2", "--vary", "b=0..2", "--html", "scan.html")
	b.open(address + "scan.html")
	count(t, b.eval(document), map[string]int{
		`<svg id="map"`: 1, "</title></rect>": 15, `<div class="formula">`: 1, "<script": 0, "<img": 0,
	})
	b.checkLayouts("scan")
}
