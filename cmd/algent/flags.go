package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/algent/algent/cmd/internal/table"
	"github.com/algent/algent/entropy"
	"github.com/algent/algent/kahanmap"
)

// app holds the streams, and the flags that commands share.
type app struct {
	stdin          io.Reader
	stdout, stderr io.Writer

	reading  kahanmap.Options
	analysis entropy.Options
	steps    int
	json     bool
	format   table.Format
	syntax   kahanmap.Syntax
}

var formats = []string{string(table.Text), string(table.CSV), string(table.Markdown), string(table.LaTeX)}

var syntaxes = []string{string(kahanmap.Maple), string(kahanmap.Mathematica), string(kahanmap.SymPy), string(kahanmap.LaTeX)}

// printsFormulas are the commands that obey --syntax.
var printsFormulas = []string{"analyze", "map", "invariants", "solve", "lift"}

func (a *app) addCommonFlags(root *cobra.Command) {
	a.addReadingFlags(root)
	a.addMemoryFlag(root)
	flags := root.PersistentFlags()
	flags.IntVar(&a.steps, "steps", 0, "go to step `N` (default: chosen by the growth)")
	flags.IntVar(&a.analysis.Trials, "trials", 2, "use `N` independent primes and lines")
	flags.Uint64Var(&a.analysis.Seed, "seed", 0, "draw the random choices from seed `N`")
	flags.IntVar(&a.analysis.Workers, "workers", 0, "work on `N` processors (default: all)")
	flags.BoolVar(&a.json, "json", false, "print JSON")
	flags.StringVar((*string)(&a.format), "format", string(table.Text), "print the table in this `FORMAT`: text, csv, markdown or latex")
	flags.StringVar((*string)(&a.syntax), "syntax", "",
		"print the formulas of map, invariants, solve or lift in this `SYNTAX`: maple, mathematica, sympy or latex;\nanalyze takes sympy, and prints a script that rechecks its certificate")
	completeFlag(root, "format", formats...)
	completeFlag(root, "syntax", syntaxes...)
}

func (a *app) addEngineFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar((*string)(&a.analysis.Engine), "engine", string(entropy.Auto),
		"find degrees by this `ENGINE`: auto, iterate or singularity")
	flags.StringVar((*string)(&a.analysis.Field), "field", string(entropy.Fp), "iterate over this `FIELD`: fp, or q for exact arithmetic")
	flags.IntVar(&a.analysis.Digits, "digits", 30, "give decimals to `N` significant digits")
	completeFlag(cmd, "engine", string(entropy.Auto), string(entropy.Iterate), string(entropy.Singularity))
	completeFlag(cmd, "field", string(entropy.Fp), string(entropy.Q))
}

func completeFlag(cmd *cobra.Command, flag string, values ...string) {
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp)))
}

func (a *app) checkFlags(cmd *cobra.Command, _ []string) error {
	if err := cmp.Or(checkApplies(cmd), checkCounts(cmd), a.checkOutputFlags(cmd)); err != nil {
		return err
	}
	if cmd.Flags().Changed("steps") {
		a.analysis.Steps = &a.steps
	}
	a.reading.Seed = a.analysis.Seed
	a.limitMemory()
	var err error
	a.analysis, err = a.analysis.WithDefaults()
	return err
}

// checkApplies refuses the flags that a command would ignore, and so seem to obey.
func checkApplies(cmd *cobra.Command) error {
	var ignored []string
	if slices.Contains([]string{"catalog", "paper", "merge"}, cmd.Name()) {
		ignored = append([]string{"steps"}, readingFlags...)
	}
	if !slices.Contains(printsFormulas, cmd.Name()) {
		ignored = append(ignored, "syntax")
	}
	for _, name := range ignored {
		if cmd.Flags().Changed(name) {
			return fmt.Errorf("--%s does not apply to %s", name, cmd.Name())
		}
	}
	return nil
}

// checkCounts refuses a 0, which the library reads as "the default" but is a slip when typed.
func checkCounts(cmd *cobra.Command) error {
	flags := cmd.Flags()
	for _, name := range []string{"trials", "workers", "digits", "steps", "random", "slurm"} {
		zeroIsMeant := name == "steps" && slices.Contains([]string{"analyze", "report", "lift"}, cmd.Name())
		if flags.Changed(name) && flags.Lookup(name).Value.String() == "0" && !zeroIsMeant {
			return fmt.Errorf("--%s must be at least 1", name)
		}
	}
	return nil
}

func (a *app) checkOutputFlags(cmd *cobra.Command) error {
	// The JSON of map holds the printed map, in whatever notation.
	jsonExcludes := a.json && cmd.Name() != "map"
	hasSyntax := cmd.Flags().Changed("syntax")
	switch {
	case !slices.Contains(formats, string(a.format)):
		return fmt.Errorf("--format must be text, csv, markdown or latex, not %q", a.format)
	case hasSyntax && !slices.Contains(syntaxes, string(a.syntax)):
		return fmt.Errorf("--syntax must be maple, mathematica, sympy or latex, not %q", a.syntax)
	case jsonExcludes && a.format != table.Text:
		return fmt.Errorf("--json and --format %s exclude each other", a.format)
	case jsonExcludes && hasSyntax:
		return errors.New("--json and --syntax exclude each other: formulas in JSON are in the system language")
	case hasSyntax && a.format != table.Text:
		return fmt.Errorf("--syntax and --format %s exclude each other", a.format)
	}
	return nil
}
