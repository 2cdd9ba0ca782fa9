package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/algent/algent/catalog"
	"github.com/algent/algent/cmd/internal/table"
	"github.com/algent/algent/kahanmap"
)

// readingFlags are the flags that change how a SYSTEM is read.
var readingFlags = []string{"set", "time", "start", "independent", "as", "method", "new", "direction"}

func (a *app) addReadingFlags(root *cobra.Command) {
	flags := root.PersistentFlags()
	flags.StringArrayVar(&a.reading.Set, "set", nil, "fix a parameter, as `NAME=EXPR`, or free it with NAME=generic (repeats)")
	flags.StringVar((*string)(&a.reading.Time), "time", "", "treat t in this `MODE`: autonomize or frozen")
	flags.StringVar(&a.reading.Start, "start", "", "fix the first t and n at this `VALUE`")
	flags.StringVar(&a.reading.Independent, "independent", "", "read this `NAME` as time, or as the index")
	flags.StringVar((*string)(&a.reading.As), "as", "", "read the results of a pasted program as this `KIND`: ode or map")
	flags.StringVar((*string)(&a.reading.Method), "method", "", "discretize an ODE by this `METHOD`: kahan, polarize, direct or lift")
	flags.StringArrayVar(&a.reading.New, "new", nil, "lift by a variable of your own, as `NAME=EXPR` (repeats)")
	flags.StringVar((*string)(&a.reading.Direction), "direction", "", "iterate a lattice equation only with these `SIGNS` of n and m: ++, +-, -+ or --")
	completeFlag(root, "direction", "++", "+-", "-+", "--")
	completeFlag(root, "method", string(kahanmap.Kahan), string(kahanmap.Polarize), string(kahanmap.Direct), string(kahanmap.Lift))
	completeFlag(root, "as", string(kahanmap.AsODE), string(kahanmap.AsMap))
	completeFlag(root, "time", string(kahanmap.Autonomize), string(kahanmap.Frozen))
}

// oneSystem checks the arguments of a command that takes a SYSTEM.
func oneSystem(cmd *cobra.Command, args []string) error {
	switch {
	case len(args) == 0:
		return fmt.Errorf("%s needs a SYSTEM: a catalog name, a file, - or the equations; see %s --help",
			cmd.Name(), cmd.CommandPath())
	case len(args) > 1:
		return fmt.Errorf("%s takes one SYSTEM, but got %d arguments; put equations in quotes", cmd.Name(), len(args))
	}
	return nil
}

func completeSystem(_ *cobra.Command, _ []string, typed string) (names []string, _ cobra.ShellCompDirective) {
	for _, name := range catalog.Names() {
		if strings.HasPrefix(name, typed) {
			names = append(names, name)
		}
	}
	return names, cobra.ShellCompDirectiveDefault
}

// readSystem returns the text that an argument stands for, and what messages call it.
func (a *app) readSystem(ctx context.Context, arg string) (text, name string, err error) {
	if arg == "-" {
		text, err = readAll(ctx, a.stdin)
		return text, "standard input", err
	}
	info, statErr := os.Stat(arg)
	text, catalogErr := catalog.Text(arg)
	switch {
	case catalogErr == nil:
		if statErr == nil && !info.IsDir() {
			a.warn("%[1]s is read from the catalog; write ./%[1]s for the file of that name", arg)
		}
		return text, arg, nil
	case statErr == nil:
		file, err := os.Open(arg)
		if err != nil {
			return "", arg, err
		}
		text, err = readAll(ctx, file)
		return text, arg, errors.Join(err, file.Close())
	case isEquations(arg):
		return arg, "", nil
	case strings.ContainsAny(arg, `./\`):
		return "", arg, fmt.Errorf("cannot read %s: %w", arg, errors.Unwrap(statErr))
	}
	return "", arg, fmt.Errorf("there is no file of this name, and %w", catalogErr)
}

// equationSigns finds what no mistyped name of a file would hold.
var equationSigns = regexp.MustCompile(`[=≔'\[\n↦→⟼⟶⇢]|->|\)\s*~|^Eq\(|^def |^@ ?\(|^lambda \\(?:(?:long)?mapsto|to|(?:long)?rightarrow|coloneqq)\b`)

func isEquations(arg string) bool {
	return equationSigns.MatchString(arg) || strings.TrimSpace(arg) == ""
}

// readAll stops one byte past the limit, which Parse reports, and does not keep
// Ctrl-C waiting on a terminal or a pipe.
func readAll(ctx context.Context, r io.Reader) (string, error) {
	var text []byte
	done := make(chan error, 1)
	go func() {
		var err error
		text, err = io.ReadAll(io.LimitReader(r, kahanmap.MaxBytes+1))
		done <- err
	}()
	select {
	case err := <-done:
		return string(text), err
	case <-ctx.Done():
		return "", ctx.Err()
	}
}

// loadSystem reads and parses a SYSTEM, and prints its warnings.
func (a *app) loadSystem(ctx context.Context, arg string) (*kahanmap.System, error) {
	text, name, err := a.readSystem(ctx, arg)
	if err != nil {
		return nil, err
	}
	return a.withWarnings(a.parse(text, name))
}

func (a *app) withWarnings(system *kahanmap.System, err error) (*kahanmap.System, error) {
	if err != nil {
		return nil, err
	}
	a.warnOf(system)
	return system, nil
}

func (a *app) warnOf(system *kahanmap.System) {
	for _, warning := range system.Describe().Warnings {
		a.warn("%s", warning)
	}
}

func (a *app) parse(text, name string, more ...string) (*kahanmap.System, error) {
	options := a.reading
	options.Name = name
	options.Set = slices.Concat(options.Set, more)
	return kahanmap.Parse(text, options)
}

func (a *app) warn(format string, args ...any) {
	_, _ = fmt.Fprintln(a.stderr, "warning:", table.Plain(fmt.Sprintf(format, args...))) // there is nowhere else to report to
}
