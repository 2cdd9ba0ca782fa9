//go:build e2e

package e2e

import (
	"bytes"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func TestRunningOutOfMemoryKeepsTheTerms(t *testing.T) {
	usual := build(t)
	t.Setenv("CGO_ENABLED", "0")
	static := build(t)
	const analyze = `exec "$0" analyze generic-2 --steps 22 --engine iterate`
	for script, algent := range map[string]string{
		"ulimit -d 300000; " + analyze:  usual,
		analyze + " --memory 100M":      usual,
		"ulimit -v 1000000; " + analyze: static,
	} {
		var stderr bytes.Buffer
		cmd := exec.Command("sh", "-c", script, algent)
		cmd.Stderr = &stderr
		output, _ := cmd.Output() // the exit code is checked below
		hasTerms := regexp.MustCompile(`(?m)^ *16 +65536 `).Match(output)
		if cmd.ProcessState.ExitCode() != 2 || !hasTerms || !strings.Contains(stderr.String(), "memory") || stderr.Len() > 400 {
			t.Errorf("%s: %v\n%s\n%.1000s", script, cmd.ProcessState, output, &stderr)
		}
	}
}

// strace makes flock fail as it does on a cluster file system mounted without it.
func TestScanWithoutLocksIsKilledAndResumed(t *testing.T) {
	algent, dir := build(t), t.TempDir()
	scan := []string{algent, "scan", "lyness", "--vary", "a=height:12", "--workers", "1"}
	withFaults := func(faults ...string) []string {
		command := append([]string{"strace", "--follow-forks", "--output=/dev/null", "--inject=flock:error=ENOSYS"}, faults...)
		return append(append(command, scan...), "--out", filepath.Join(dir, "lyness.jsonl"))
	}
	killed := withFaults("--inject=fsync:signal=KILL")
	if err := exec.Command(killed[0], killed[1:]...).Run(); err == nil {
		t.Fatal("the first scan was not killed")
	}
	if leases, _ := filepath.Glob(filepath.Join(dir, "*.lock")); len(leases) != 1 {
		t.Fatalf("the killed scan left the leases %v", leases)
	}
	if got, want := run(t, dir, withFaults()...), run(t, dir, scan...); got != want {
		t.Errorf("resumed:\n%s\nuninterrupted:\n%s", got, want)
	}
}
