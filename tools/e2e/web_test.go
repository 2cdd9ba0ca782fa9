//go:build e2e

package e2e

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// webPage is the built site in a browser, with the command to compare it with.
type webPage struct {
	*tab
	address string
	algent  string
}

// startSite builds the site and serves it as a user would.
func startSite(t *testing.T) (dir, address string) {
	dir = t.TempDir()
	site := filepath.Join(t.TempDir(), "site")
	run(t, repository, "go", "build", "-o", site, "./tools/site")
	run(t, repository, site, "build", dir)
	server := exec.Command(site, "serve", dir, "0")
	output := must(server.StdoutPipe())(t)
	if err := server.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		_ = server.Process.Kill()
		_ = server.Wait() // it reports the kill
	})
	line := must(bufio.NewReader(output).ReadString('\n'))(t)
	return dir, regexp.MustCompile(`http://127\.0\.0\.1:\d+/`).FindString(line) + "index.html"
}

func (p webPage) waitForResult() {
	p.t.Helper()
	p.waitFor("!" + find("#exports") + ".hidden || !" + find("#fault") + ".hidden")
	if p.eval(find("#fault")+".hidden") != "true" {
		p.t.Fatal(p.text("#fault"))
	}
}

// checkResult runs the command that the page shows, and compares it with the JSON that the page saves.
func (p webPage) checkResult(shown ...string) {
	p.t.Helper()
	p.waitForResult()
	for _, want := range shown {
		if got := p.text("#result"); !strings.Contains(got, want) {
			p.t.Errorf("%q is missing from\n%s", want, got)
		}
	}
	command := p.text("#command")
	want := run(p.t, "", "sh", "-c", `algent() { "$0" --json "$@"; }; `+command, p.algent)
	if got := p.text("#json"); got != want {
		p.t.Errorf("the page gives\n%s\nbut %s gives\n%s", got, command, want)
	}
	compileLaTeX(p.t, "web-"+filepath.Base(p.t.Name()), p.text("#latex"), 10)
}

func TestWebPage(t *testing.T) {
	dir, address := startSite(t)
	p := webPage{tab: openTab(t), address: address, algent: build(t)}
	t.Run("size", func(t *testing.T) { checkDownloadSize(t, dir) })
	for _, c := range []struct {
		name  string
		check func(webPage)
	}{
		{"link", webPage.checkLink},
		{"pasted", webPage.checkPastedLaTeX},
		{"parameters", webPage.checkParametersAndSharing},
		{"sizes", webPage.checkSizes},
		{"method", webPage.checkMethod},
		{"lattice", webPage.checkLattice},
		{"example", webPage.checkExampleByKeyboard},
		{"explain", webPage.checkExplain},
		{"certificate", webPage.checkCertificate},
		{"invariants", webPage.checkInvariants},
		{"solve", webPage.checkSolve},
		{"coefficient", webPage.checkSolveForACoefficient},
		{"error", webPage.checkError},
		{"stop", webPage.checkStop},
		{"markup", webPage.checkMarkupStaysText},
	} {
		t.Run(c.name, func(t *testing.T) {
			p.t = t
			c.check(p)
		})
	}
	for _, requested := range p.requested {
		if !strings.HasPrefix(requested, strings.TrimSuffix(address, "index.html")) || strings.Contains(requested, "?") {
			t.Errorf("the page fetched %s", requested)
		}
	}
	if p.problems != nil {
		t.Errorf("the console has %q", p.problems)
	}
}

func checkDownloadSize(t *testing.T, dir string) {
	const limit = 5_000_000
	var compressed bytes.Buffer
	writer := gzip.NewWriter(&compressed)
	for _, entry := range must(os.ReadDir(dir))(t) {
		must(writer.Write(must(os.ReadFile(filepath.Join(dir, entry.Name())))(t)))(t)
	}
	if err := writer.Close(); err != nil || compressed.Len() >= limit {
		t.Errorf("the site is too large (%v)", err)
	}
	t.Logf("the site is %d bytes compressed", compressed.Len())
}

func (p webPage) checkLattice() {
	p.open(p.address + "#steps=12&system=" + url.QueryEscape(`\hat{\tilde u} - u = \frac{a}{\tilde u} - \frac{a}{\hat u}`))
	p.checkResult("Polynomial growth", "Directions ++ and --", "1, 3, 7, 13", "Directions +- and -+", "1, 2, 5, 10")
	p.checkLayouts("web-lattice")
	p.open(p.address + "#steps=12&direction=%2B-&system=hirota-kdv")
	p.checkResult("Direction +-")
}

func (p webPage) checkLink() {
	const euler = "x' = a1*y*z; y' = a2*z*x; z' = a3*x*y"
	p.open(p.address + "#system=" + url.QueryEscape(euler))
	p.waitForResult()
	p.t.Logf("the Euler top is answered %s ms after its link is opened", p.eval("Math.round(performance.now())"))
	p.checkResult("Polynomial growth", "quadratic", "1, 3, 9, 19, 33")
	p.checkLayouts("web-link")

	p.open(p.address + "#system=" + url.QueryEscape("w''(z) = 6 w(z)^2 + z"))
	p.checkResult("quadratic")

	p.open(p.address + "#system=" + url.QueryEscape("xp = x**2 + c"))
	p.checkResult("This could change the verdict", "--as map")
	p.open(p.address + "#system=" + url.QueryEscape("xp = x**2 + c") + "&as=map")
	p.checkResult("1, 2, 4, 8")

	// A link that is typed by hand keeps its plus signs.
	p.eval("location.hash = '#system=x[n+1]*x[n-1]=1+x[n]'")
	p.waitFor(find("#result") + ".textContent.includes('bounded')")
}

func (p webPage) checkSizes() {
	const chain = "x[i]' = x[i]*(x[i+1] - a[i]*x[i-1]), i = 1..N; x[i+N] = x[i]"
	p.open(p.address + "#system=" + url.QueryEscape(chain) + "&set=N%3D3&set=a%3D%5B1,1,1%5D")
	p.checkResult("quadratic", "1, 3, 7, 15")
	p.fill("input[data-name=N]", "4")
	p.waitFor(find("input[data-name=a4]") + " !== null")
}

func (p webPage) checkMethod() {
	p.open(p.address)
	p.fill("#system", `\ddot\theta = -g\sin\theta`)
	p.click("#analyze")
	p.waitFor(find("#fault button") + " !== null")
	p.click("#fault button")
	p.checkResult("quadratic", "1, 3, 9, 19, 33")
	if got := p.text("#reading"); !strings.Contains(got, "Method: lift") {
		p.t.Errorf("the method is missing from\n%s", got)
	}
	p.checkLayouts("web-method")
}

func (p webPage) checkPastedLaTeX() {
	p.open(p.address)
	p.checkLayouts("web-empty")
	p.fill("#system", `\begin{equation}\label{eq:hv}
  x_{n+1} + x_{n-1} = x_n + \frac{\alpha}{x_n^2}\,.
\end{equation}`)
	p.press("Enter", ctrlKey)
	p.checkResult("Exponential growth", "Proof", "1, 3, 9, 27, 73")
	if p.eval(find("#reading mfrac")+" !== null") != "true" || !strings.Contains(p.text("#reading"), "α") {
		p.t.Errorf("the equation is not typeset: %s", p.eval(find("#reading")+".innerHTML"))
	}
	p.checkLayouts("web-pasted")

	p.click("#copy-latex")
	p.waitFor(find("#copied") + ".textContent === 'Copied.'")
	downloads := p.t.TempDir()
	p.call("Browser.setDownloadBehavior", object{"behavior": "allow", "downloadPath": downloads})
	p.click("#save-json")
	var saved []byte
	for range 500 {
		saved, _ = os.ReadFile(filepath.Join(downloads, "algent.json"))
		if len(saved) > 0 {
			break
		}
		p.eval("new Promise(done => setTimeout(done, 50))")
	}
	if string(saved) != p.text("#json") {
		p.t.Errorf("the saved file holds %s", saved)
	}
}

func (p webPage) checkParametersAndSharing() {
	p.open(p.address)
	p.fill("#system", "x[n+1] x[n-1] = a + x[n] # it's $5 & more")
	p.waitFor(find("[data-name=a]"))
	p.fill("[data-name=a]", "1")
	p.click("#analyze")
	p.checkResult("bounded")
	json := p.text("#json")

	p.open(p.eval("location.href"))
	p.waitForResult()
	if p.text("#json") != json || p.eval(find("[data-name=a]")+".value") != "1" {
		p.t.Errorf("the shared link gives\n%s\nand not\n%s", p.text("#json"), json)
	}

	// The value of a parameter that the new text lacks is dropped.
	p.fill("#system", "x[n+1] x[n-1] = b + x[n]")
	p.click("#analyze")
	p.checkResult("quadratic")
}

func (p webPage) checkExampleByKeyboard() {
	p.open(p.address)
	p.press("Tab", 0)
	p.call("Input.dispatchKeyEvent", object{"type": "char", "text": "H"}) // the first title with H
	p.checkResult("growth")
	for range 20 {
		if p.eval("document.activeElement.id") != "analyze" {
			p.press("Tab", 0)
		}
	}
	p.press("Enter", 0)
	p.checkResult("growth")
	if command := p.text("#command"); !regexp.MustCompile(`^algent analyze h[-a-z]+$`).MatchString(command) {
		p.t.Errorf("the command is %s", command)
	}
}

func (p webPage) checkExplain() {
	p.open(p.address)
	p.click("a[href*=explain]")
	p.checkResult("0, ∞², ∞², 0")
	p.checkLayouts("web-explain")
}

func (p webPage) checkCertificate() {
	p.open(p.address + "#system=" + url.QueryEscape(lorenz))
	p.waitForResult()
	p.click("details.certificate summary")
	p.checkResult("takes no computed degree as given", "whose orbit has length")
	p.checkLayouts("web-certificate")
}

func (p webPage) checkInvariants() {
	p.open(p.address)
	p.fill("#system", "x' = a1 y z\ny' = a2 z x\nz' = a3 x y")
	p.click("#invariants")
	p.checkResult("2 independent integrals")
	p.checkLayouts("web-invariants")
}

func (p webPage) checkSolve() {
	p.open(p.address)
	p.fill("#system", "y[n+1] = z[n] + 1 - eps\nz[n+1] = y[n] (z[n] - eps)/(z[n] + 1)")
	p.click("#solve")
	p.checkResult("5 integrable families")
	p.checkLayouts("web-solve")

	p.click("[data-settings='eps=1/3']")
	p.checkResult("Polynomial growth", "1, 2, 4, 7, 12, 18, 25")
	p.eval("history.back()")
	p.waitFor(find("#result") + ".textContent.includes('integrable families')")
}

func (p webPage) checkSolveForACoefficient() {
	p.open(p.address + "#system=" + url.QueryEscape("x[n+1] + x[n-1] = a[n]/x[n] + 1") + "&action=solve&for=a")
	p.checkResult("general solution")
	p.checkLayouts("web-coefficient")
	p.click("[data-settings]")
	p.checkResult("Polynomial growth")
}

func (p webPage) checkError() {
	p.open(p.address)
	p.fill("#system", "# 𝑥 is first\nx' = y\ny' = 𝑥 + 12xy")
	p.click("#analyze")
	p.waitFor("!" + find("#fault") + ".hidden")
	box := find("#system")
	selected := p.eval(box + ".value.slice(" + box + ".selectionStart, " + box + ".selectionEnd)")
	if !strings.Contains(p.text("#fault"), "line 3, column 12: xy is ambiguous") || p.text("#fault mark") != "xy" || selected != "xy" {
		p.t.Errorf("the error is %q, and %q is selected", p.text("#fault"), selected)
	}
	p.checkLayouts("web-error")
}

func (p webPage) checkStop() {
	// The map is not invertible, so it is only iterated, and the last steps take minutes.
	const slow = "x[n+1] = x[n]^2 + y[n] + z[n]^2; y[n+1] = y[n]^2/x[n] + 1; z[n+1] = x[n] z[n] + 2"
	p.open(p.address + "#system=" + url.QueryEscape(slow) + "&steps=22")
	p.waitFor(find("#status") + ".textContent.includes('step')")
	p.checkLayouts("web-busy")
	p.click("#stop")
	if status := p.text("#status"); status != "Stopped." {
		p.t.Errorf("the status is %q", status)
	}
	p.fill("#system", "x[n+1] = x[n]^2 + 1")
	p.fill("[name=steps]", "8")
	p.click("#analyze")
	p.checkResult("1, 2, 4, 8")
}

func (p webPage) checkMarkupStaysText() {
	const markup = `<img src=x onerror="document.title='broken'"><b>\input{x}</b>`
	p.open(p.address + "#system=" + url.QueryEscape("title: "+markup+"\nx[n+1] = x[n]^2 + a"))
	p.checkResult("Exponential")
	if !strings.Contains(p.text("#reading"), markup) || p.eval(find("img")) != "null" {
		p.t.Errorf("the title became %s", p.eval(find("#reading")+".innerHTML"))
	}
	p.open(p.address + "#system=lyness&set=" + url.QueryEscape(markup))
	p.waitFor("!" + find("#fault") + ".hidden")
	if p.eval(find("img")) != "null" {
		p.t.Error("a setting became markup")
	}
}
