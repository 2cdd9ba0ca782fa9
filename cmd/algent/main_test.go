package main

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

// TestMain puts the program on the PATH of every test.
func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"algent": main}) }

func exitCode(err error) int {
	if exit := (*exec.ExitError)(nil); errors.As(err, &exit) {
		return exit.ExitCode()
	} else if err != nil {
		return -1
	}
	return 0
}

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{Dir: "testdata", Cmds: map[string]func(*testscript.TestScript, bool, []string){
		// exits CODE ARG... runs algent and expects that exit code.
		"exits": func(ts *testscript.TestScript, _ bool, args []string) {
			if got := strconv.Itoa(exitCode(ts.Exec("algent", args[1:]...))); got != args[0] {
				ts.Fatalf("exit code %s, want %s", got, args[0])
			}
		},
		// replace FILE OLD NEW changes the first OLD in the file.
		"replace": func(ts *testscript.TestScript, _ bool, args []string) {
			text := []byte(ts.ReadFile(args[0]))
			if !bytes.Contains(text, []byte(args[1])) {
				ts.Fatalf("%s has no %s", args[0], args[1])
			}
			ts.Check(os.WriteFile(ts.MkAbs(args[0]), bytes.Replace(text, []byte(args[1]), []byte(args[2]), 1), 0o600))
		},
	}})
}

func TestEveryCommandHasAnExample(t *testing.T) {
	for _, cmd := range new(app).rootCommand().Commands() {
		if cmd.Example == "" {
			t.Errorf("%s has no example", cmd.Name())
		}
	}
}
