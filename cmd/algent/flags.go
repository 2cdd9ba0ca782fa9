package main

import (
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
}

var formats = []string{string(table.Text), string(table.CSV), string(table.Markdown), string(table.LaTeX)}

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
	completeFlag(root, "format", formats...)
}

func (a *app) addEngineFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar((*string)(&a.analysis.Engine), "engine", string(entropy.Auto), "find degrees by this `ENGINE`: auto, iterate or singularity")
	flags.StringVar((*string)(&a.analysis.Field), "field", string(entropy.Fp), "iterate over this `FIELD`: fp, or q for exact arithmetic")
	flags.IntVar(&a.analysis.Digits, "digits", 30, "give decimals to `N` significant digits")
	completeFlag(cmd, "engine", string(entropy.Auto), string(entropy.Iterate), string(entropy.Singularity))
	completeFlag(cmd, "field", string(entropy.Fp), string(entropy.Q))
}

func completeFlag(cmd *cobra.Command, flag string, values ...string) {
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp)))
}

func (a *app) checkFlags(cmd *cobra.Command, _ []string) (err error) {
	flags := cmd.Flags()
	takesNoSystem := slices.Contains([]string{"catalog", "paper", "merge"}, cmd.Name())
	for _, name := range append([]string{"steps"}, readingFlags...) {
		// A command that ignored these would seem to obey them.
		if takesNoSystem && flags.Changed(name) {
			return fmt.Errorf("--%s does not apply to %s", name, cmd.Name())
		}
	}
	for _, name := range []string{"trials", "workers", "digits", "steps", "random", "slurm"} {
		// The library reads 0 as "the default"; typed by a user, it is a slip.
		zeroIsMeant := name == "steps" && (cmd.Name() == "analyze" || cmd.Name() == "report")
		if flags.Changed(name) && flags.Lookup(name).Value.String() == "0" && !zeroIsMeant {
			return fmt.Errorf("--%s must be at least 1", name)
		}
	}
	if !slices.Contains(formats, string(a.format)) {
		return fmt.Errorf("--format must be text, csv, markdown or latex, not %q", a.format)
	}
	if a.json && a.format != table.Text && cmd.Name() != "map" {
		return fmt.Errorf("--json and --format %s exclude each other", a.format)
	}
	if flags.Changed("steps") {
		a.analysis.Steps = &a.steps
	}
	a.reading.Seed = a.analysis.Seed
	a.limitMemory()
	a.analysis, err = a.analysis.WithDefaults()
	return err
}
