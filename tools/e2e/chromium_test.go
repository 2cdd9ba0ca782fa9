//go:build e2e

package e2e

import (
	"bufio"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"
)

// chromium returns the command for a browser that keeps to itself.
func chromium(t *testing.T, args ...string) []string {
	command := []string{
		"chromium", "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--user-data-dir=" + t.TempDir(),
	}
	if os.Geteuid() == 0 {
		command = append(command, "--no-sandbox") // it refuses to start as root otherwise
	}
	return append(command, args...)
}

// patience is how long any one thing may take on a busy machine.
const patience = 2 * time.Minute

// object is the parameters of a command of the DevTools protocol, which vary with the command.
type object map[string]any

// tab drives Chromium through its DevTools pipe, on which each message is JSON and a zero byte.
type tab struct {
	t        *testing.T
	commands *os.File
	pipe     *os.File
	replies  *bufio.Reader
	lastID   int
	session  string

	requested []string // the addresses that the page fetched
	problems  []string // uncaught exceptions and errors in the console
}

func must[T any](value T, err error) func(*testing.T) T {
	return func(t *testing.T) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

func openTab(t *testing.T) *tab {
	theirCommands, commands, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	replies, theirReplies, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	args := chromium(t, "--remote-debugging-pipe", "about:blank")
	browser := exec.Command(args[0], args[1:]...)
	browser.ExtraFiles = []*os.File{theirCommands, theirReplies}
	if err := browser.Start(); err != nil {
		t.Fatal(err)
	}
	_ = theirCommands.Close()
	_ = theirReplies.Close()
	t.Cleanup(func() {
		_ = commands.Close() // Chromium ends when its pipe closes
		_ = browser.Wait()
		_ = replies.Close()
	})
	b := &tab{t: t, commands: commands, pipe: replies, replies: bufio.NewReader(replies)}
	target := b.call("Target.createTarget", object{"url": "about:blank"}).TargetID
	b.session = b.call("Target.attachToTarget", object{"targetId": target, "flatten": true}).SessionID
	for _, domain := range []string{"Runtime", "Log", "Network"} {
		b.call(domain+".enable", nil)
	}
	b.call("Emulation.setFocusEmulationEnabled", object{"enabled": true})
	return b
}

// reply has the fields that the tests need, from the results of all commands.
type reply struct {
	TargetID, SessionID string
	Data                []byte
	Result              struct{ Value json.RawMessage }
	ExceptionDetails    json.RawMessage
}

type devToolsMessage struct {
	ID     int
	Result reply
	Error  json.RawMessage
	Method string
	Params struct {
		Request struct{ URL string }
		Entry   struct{ Level string }
	}
}

func (b *tab) call(method string, params object) reply {
	b.t.Helper()
	b.lastID++
	command := object{"id": b.lastID, "method": method}
	if params != nil {
		command["params"] = params
	}
	if b.session != "" {
		command["sessionId"] = b.session
	}
	must(b.commands.Write(append(must(json.Marshal(command))(b.t), 0)))(b.t)
	_ = b.pipe.SetReadDeadline(time.Now().Add(patience)) // without one, the test's own limit ends a hang
	for {
		text := must(b.replies.ReadBytes(0))(b.t)
		var m devToolsMessage
		if err := json.Unmarshal(text[:len(text)-1], &m); err != nil || m.Error != nil || m.Result.ExceptionDetails != nil {
			b.t.Fatalf("%s %v: %v\n%s", method, params, err, text)
		}
		switch {
		case m.ID == b.lastID:
			return m.Result
		case m.Method == "Network.requestWillBeSent":
			b.requested = append(b.requested, m.Params.Request.URL)
		case m.Method == "Runtime.exceptionThrown", m.Params.Entry.Level == "error":
			b.problems = append(b.problems, string(text))
		}
	}
}

// eval returns the value of a JavaScript expression as text.
func (b *tab) eval(expression string) string {
	b.t.Helper()
	wrapped := "Promise.resolve(" + expression + ").then(String)"
	r := b.call("Runtime.evaluate", object{"expression": wrapped, "awaitPromise": true, "userGesture": true})
	var value string
	if err := json.Unmarshal(r.Result.Value, &value); err != nil {
		b.t.Fatalf("%s: %v", expression, err)
	}
	return value
}

func (b *tab) waitFor(condition string) {
	b.t.Helper()
	for start := time.Now(); b.eval("Boolean("+condition+")") != "true"; time.Sleep(20 * time.Millisecond) {
		if time.Since(start) > patience {
			b.t.Fatalf("still not %s; the page says:\n%s\n%v", condition, b.eval("document.body.innerText"), b.problems)
		}
	}
}

// open loads a page afresh, even if only the fragment of its address is new.
func (b *tab) open(address string) {
	b.t.Helper()
	b.call("Page.navigate", object{"url": "about:blank"})
	b.call("Page.navigate", object{"url": address})
	b.waitFor("location.protocol !== 'about:' && document.readyState === 'complete'")
}

func find(selector string) string { return "document.querySelector(`" + selector + "`)" }

func (b *tab) text(selector string) string { return b.eval(find(selector) + ".textContent") }

func (b *tab) click(selector string) { b.eval(find(selector) + ".click()") }

// fill replaces what a field holds, as pasting does.
func (b *tab) fill(selector, text string) {
	b.eval("(" + find(selector) + ".focus(), " + find(selector) + ".select())")
	b.call("Input.insertText", object{"text": text})
}

var keyCodes = map[string]int{"Tab": 9, "Enter": 13, "Escape": 27}

const ctrlKey = 2

func (b *tab) press(key string, modifiers int) {
	event := object{"type": "keyDown", "key": key, "windowsVirtualKeyCode": keyCodes[key], "modifiers": modifiers}
	if key == "Enter" && modifiers == 0 {
		event["text"] = "\r"
	}
	b.call("Input.dispatchKeyEvent", event)
	event["type"] = "keyUp"
	b.call("Input.dispatchKeyEvent", event)
}

func (b *tab) resize(width int, height string) {
	size := object{"width": width, "height": json.Number(height), "deviceScaleFactor": 1, "mobile": false}
	b.call("Emulation.setDeviceMetricsOverride", size)
}

// checkLayouts checks that the page needs no sideways scrolling on a phone or a
// desktop, and keeps pictures of it in light and dark.
func (b *tab) checkLayouts(name string) {
	b.t.Helper()
	const tallest = "2600"
	for _, screen := range []struct {
		name  string
		width int
	}{{"phone", 375}, {"desktop", 1200}} {
		b.resize(screen.width, "800")
		if b.eval("document.documentElement.scrollWidth > innerWidth") == "true" {
			b.t.Errorf("%s is too wide for a %s", name, screen.name)
		}
		if os.Getenv(keepVariable) == "" {
			continue
		}
		b.resize(screen.width, b.eval("Math.min(document.documentElement.scrollHeight, "+tallest+")"))
		for _, scheme := range []string{"dark", "light"} {
			b.call("Emulation.setEmulatedMedia", object{"features": []object{{"name": "prefers-color-scheme", "value": scheme}}})
			picture := b.call("Page.captureScreenshot", nil).Data
			write(b.t, filepath.Join(os.Getenv(keepVariable), name+"-"+screen.name+"-"+scheme+".png"), string(picture))
		}
	}
}
