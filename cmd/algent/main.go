// Command algent measures the algebraic entropy of rational maps.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"strings"
	"syscall"

	"github.com/spf13/cobra"
)

// The exit codes.
const (
	exitDone        = 0
	exitCheckFailed = 1
	exitBadInput    = 2
	exitInterrupted = 130
)

// errCheckFailed makes the exit code 1.
var errCheckFailed = errors.New("check failed")

// release is set by make dist.
var release string

func version() string {
	if release != "" {
		return release
	}
	if info, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(info.Main.Version, "v") {
		return info.Main.Version
	}
	return "v0.1.0-dev"
}

func main() {
	// A scheduler asks with SIGTERM, and gets what Ctrl-C gets.
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second signal ends the program at once
	os.Exit(run(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	root := (&app{stdin: stdin, stdout: stdout, stderr: stderr}).rootCommand()
	root.SetArgs(args)
	err := root.ExecuteContext(ctx)
	code := exitBadInput
	switch {
	case err == nil:
		return exitDone
	case errors.Is(err, context.Canceled):
		code = exitInterrupted
		err = errors.New("interrupted; finished work is kept")
	case errors.Is(err, errCheckFailed):
		code = exitCheckFailed
	}
	_, _ = fmt.Fprintln(stderr, "algent:", err) // there is nowhere else to report to
	return code
}

func (a *app) rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "algent",
		Short: "Measure the algebraic entropy of rational maps",
		Long: `algent finds how the degrees of a map's iterates grow. Polynomial growth is the
criterion for integrability. It also finds the integrable members of a family, and
first integrals and invariant measures.

A SYSTEM is a rational recurrence, or an ODE, which Kahan's method turns into a map
if it is quadratic, and --method otherwise. analyze, scan and report also take a quad
equation on a lattice. Give a catalog name, a file, - for standard input, or the equations.

Exit codes: 0 done, 1 a check failed, 2 bad input or a limit, 130 interrupted.`,
		Example: `  algent paper
  algent analyze "x' = y; y' = 6x^2 + t"`,
		Version:           version(),
		SilenceErrors:     true,
		SilenceUsage:      true,
		PersistentPreRunE: a.checkFlags,
	}
	root.SetOut(a.stdout)
	root.SetErr(a.stderr)
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w; see %s --help", err, cmd.CommandPath())
	})
	a.addCommonFlags(root)
	root.AddCommand(a.analyzeCommand(), a.catalogCommand(), a.paperCommand(), a.verifyCommand(), a.invariantsCommand(),
		a.mapCommand(), a.liftCommand(), a.reportCommand(), a.scanCommand(), a.solveCommand(), a.mergeCommand())
	root.InitDefaultCompletionCmd()
	if completion, _, err := root.Find([]string{"completion"}); err == nil {
		completion.Example = "  source <(algent completion bash)"
	}
	return root
}
