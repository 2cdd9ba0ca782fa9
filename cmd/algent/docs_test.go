package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

var consoleBlock = regexp.MustCompile("(?s)```console\n(.*?)```")

// TestDocs runs each "$ command" in a console block of the README and docs/.
// The lines under it must be its output, where a line "..." stands for any lines.
func TestDocs(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("there is no shell")
	}
	pages, _ := filepath.Glob("../../docs/*.md")
	for _, page := range append(pages, "../../README.md") {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			text, err := os.ReadFile(page)
			if err != nil {
				t.Fatal(err)
			}
			folder := t.TempDir()
			for _, block := range consoleBlock.FindAllStringSubmatch(string(text), -1) {
				for _, example := range strings.Split("\n"+strings.TrimSuffix(block[1], "\n"), "\n$ ")[1:] {
					command, want, _ := strings.Cut(strings.ReplaceAll(example, "\n> ", "\x00")+"\n", "\n")
					runExample(t, folder, strings.ReplaceAll(command, "\x00", "\n"), want)
				}
			}
		})
	}
}

func runExample(t *testing.T, folder, command, want string) {
	shell := exec.Command("sh", "-c", command)
	shell.Dir = folder
	got, err := shell.CombinedOutput()
	pattern := ""
	for line := range strings.Lines(want) {
		if pattern += regexp.QuoteMeta(line); line == "...\n" {
			pattern = strings.TrimSuffix(pattern, regexp.QuoteMeta(line)) + `(?:.*\n)*`
		}
	}
	if !regexp.MustCompile(`^`+pattern+`$`).Match(got) || (err != nil) != strings.Contains(want, "algent: ") {
		t.Errorf("$ %s\ngives %v and\n%s\nwant\n%s", command, err, got, want)
	}
}
