//go:build e2e

package e2e

import (
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"
)

func TestInstalledProgramsNeedNoCheckout(t *testing.T) {
	dir, bin := t.TempDir(), t.TempDir()
	clone := filepath.Join(dir, "algent")
	run(t, repository, "git", "clone", "--quiet", ".", clone)

	readme, err := os.ReadFile(filepath.Join(clone, "README.md"))
	if err != nil {
		t.Fatal(err)
	}
	program := regexp.MustCompile("(?s)```go\n(.*?)```").FindSubmatch(readme)[1]
	write(t, filepath.Join(dir, "main.go"), string(program))
	write(t, filepath.Join(dir, "go.mod"), "module example\n\nreplace github.com/algent/algent => ./algent\n")
	run(t, dir, "go", "mod", "tidy")
	if got := run(t, dir, "go", "run", "."); !strings.HasPrefix(got, "polynomial") || strings.Count(string(program), "\n") >= 20 {
		t.Errorf("the README's program is too long, or prints %s", got)
	}

	t.Setenv("GOBIN", bin)
	run(t, clone, "go", "install", "./cmd/algent")
	run(t, clone, "make", "dist", "VERSION=v9.9.9", "PLATFORMS=linux-"+runtime.GOARCH+" darwin-arm64 windows-amd64")
	run(t, filepath.Join(clone, "dist"), "sha256sum", "--check", "SHA256SUMS")
	name := "algent-v9.9.9-linux-" + runtime.GOARCH
	run(t, bin, "tar", "xzf", filepath.Join(clone, "dist", name+".tar.gz"))
	if err := os.RemoveAll(clone); err != nil {
		t.Fatal(err)
	}
	unpacked := filepath.Join(bin, name, "algent")
	if got := run(t, bin, unpacked, "--version"); got != "algent version v9.9.9\n" {
		t.Errorf("the archive's version is %s", got)
	}
	for _, algent := range []string{filepath.Join(bin, "algent"), unpacked} {
		if got := run(t, t.TempDir(), algent, "paper"); !strings.Contains(got, "0 refuted") {
			t.Errorf("%s prints %s", algent, got)
		}
	}
}
