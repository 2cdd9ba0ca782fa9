package main

import (
	"bytes"
	"fmt"
	"html/template"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/algent/algent/catalog"
	"github.com/algent/algent/kahanmap"
)

const module = "github.com/algent/algent/"

// textPackages read and write text. Inlining buys no speed there, and makes the download larger.
var textPackages = []string{
	module + "kahanmap", module + "kahanmap/internal/...", module + "catalog", module + "results", module + "cmd/...",
	"html/...", "text/...", "encoding/...", "regexp/...", "reflect", "fmt", "time", "golang.org/x/text/...", "github.com/cockroachdb/...",
}

// build writes the site's files into dir, and leaves any others there alone.
func build(dir string) error {
	root, err := goTool(nil, "list", "-m", "-f", "{{.Dir}}")
	if err != nil {
		return err
	}
	goRoot, err := goTool(nil, "env", "GOROOT")
	if err != nil {
		return err
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	program := filepath.Join(root, "cmd", "web")
	site := filepath.Join(program, "site")
	for _, path := range []string{
		filepath.Join(site, "app.js"),
		filepath.Join(site, "worker.js"),
		filepath.Join(site, "app.css"),
		filepath.Join(site, "icon.svg"),
		filepath.Join(root, "cmd", "internal", "present", "templates", "style.css"),
		filepath.Join(goRoot, "lib", "wasm", "wasm_exec.js"), // it must match the compiler
	} {
		if err := copyInto(dir, path); err != nil {
			return err
		}
	}
	if err := writeIndex(filepath.Join(dir, "index.html"), filepath.Join(site, "index.html")); err != nil {
		return err
	}
	args := []string{"build", "-trimpath", "-ldflags=-s -w", "-o", filepath.Join(dir, "algent.wasm")}
	for _, pattern := range textPackages {
		args = append(args, "-gcflags="+pattern+"=-l")
	}
	_, err = goTool([]string{"GOOS=js", "GOARCH=wasm"}, append(args, program)...)
	return err
}

func goTool(environment []string, args ...string) (string, error) {
	cmd := exec.Command("go", args...)
	cmd.Env = append(os.Environ(), environment...)
	cmd.Stderr = os.Stderr
	output, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w", args[0], err)
	}
	return strings.TrimSpace(string(output)), nil
}

func copyInto(dir, path string) error {
	content, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(dir, filepath.Base(path)), content, 0o666)
}

type example struct{ Name, Title, Text string }

type menuGroup struct {
	Title    string
	Examples []example
}

// writeIndex fills in the menu of examples, so that it is there before the program has loaded.
func writeIndex(path, templatePath string) error {
	page, err := template.ParseFiles(templatePath)
	if err != nil {
		return err
	}
	menu, err := exampleMenu()
	if err != nil {
		return err
	}
	var html bytes.Buffer
	if err := page.Execute(&html, menu); err != nil {
		return err
	}
	return os.WriteFile(path, html.Bytes(), 0o666)
}

func exampleMenu() ([]menuGroup, error) {
	families, err := catalog.Families()
	if err != nil {
		return nil, err
	}
	var menu []menuGroup
	for _, family := range families {
		group := menuGroup{Title: family.Title}
		for _, name := range family.Systems {
			text, err := catalog.Text(name)
			if err != nil {
				return nil, err
			}
			system, err := kahanmap.Parse(text, kahanmap.Options{Name: name})
			if err != nil {
				return nil, err
			}
			group.Examples = append(group.Examples, example{Name: name, Title: system.Describe().Title, Text: text})
		}
		menu = append(menu, group)
	}
	return menu, nil
}
