//go:build unix

package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

var longScan = strings.Fields("scan painleve4-family --set h=1 --vary c=1..20 --vary theta0=1..500 --vary thetainf=0..9 --steps 6 --trials 1 --json")

func size(path string) int64 {
	if info, err := os.Stat(path); err == nil {
		return info.Size()
	}
	return 0
}

// signalOnProgress starts a scan and signals it once its file has grown.
func signalOnProgress(t *testing.T, out string, signal syscall.Signal) (stdout []byte, code int) {
	var output bytes.Buffer
	cmd, before := exec.Command("algent", append(longScan, "--workers", "1", "--out", out)...), size(out)
	if cmd.Stdout = &output; cmd.Start() != nil {
		t.Fatal("the scan does not start")
	}
	for deadline := time.Now().Add(time.Minute); size(out) < max(before, 1000)+60 && time.Now().Before(deadline); {
		time.Sleep(time.Millisecond)
	}
	if err := cmd.Process.Signal(signal); err != nil {
		t.Fatal(err)
	}
	code = exitCode(cmd.Wait())
	return output.Bytes(), code
}

func wantWholeSummary(t *testing.T, out string) {
	want, err := exec.Command("algent", longScan...).Output()
	if err != nil {
		t.Fatal(err)
	}
	if got, err := exec.Command("algent", append(longScan, "--out", out)...).Output(); err != nil || !bytes.Equal(got, want) {
		t.Errorf("the resumed scan gives %v and\n%.600s", err, got)
	}
}

func TestScanSurvivesSignalsAndAFullDisk(t *testing.T) {
	t.Parallel()
	out := filepath.Join(t.TempDir(), "scan.jsonl")
	// A limit on file size fails a write part of the way, as a full disk does.
	limited := exec.Command("sh", append([]string{"-c", `trap "" XFSZ; ulimit -f 2; exec algent "$@"`, "sh"}, append(longScan, "--out", out)...)...)
	if message, err := limited.CombinedOutput(); exitCode(err) != exitBadInput || !bytes.Contains(message, []byte("the same command resumes")) {
		t.Errorf("a full disk gives %v and %s", err, message)
	}
	for range 3 {
		if _, code := signalOnProgress(t, out, syscall.SIGKILL); code != -1 {
			t.Fatalf("the scan ended with code %d before it was killed", code)
		}
	}
	if summary, code := signalOnProgress(t, out, syscall.SIGINT); code != exitInterrupted || !bytes.Contains(summary, []byte(`"planned": 100000`)) {
		t.Errorf("Ctrl-C gives code %d and\n%.300s", code, summary)
	}
	wantWholeSummary(t, out)
}
