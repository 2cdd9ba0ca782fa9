package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/algent/algent/cmd/internal/present"
	"github.com/algent/algent/entropy"
	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/results"
)

func (a *app) analyzeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "analyze SYSTEM",
		Short: "Find the degrees, their recurrence, the entropy and the verdict",
		Example: `  algent analyze "x' = y; y' = 6x^2 + t"
  algent analyze k-epsilon --set eps=1/25 --steps 100 --json
  algent analyze hietarinta-viallet --explain
  algent analyze "u_12 - u = a/u_1 - a/u_2" --direction +-
  algent analyze generic-3 --syntax sympy > recheck.py
  algent analyze lyness --in 'x[n]' --initial 'x[n-1]=x[n]'`,
		Args:              oneSystem,
		ValidArgsFunction: completeSystem,
		PreRunE:           a.checkAnalyzeFlags,
		RunE:              func(cmd *cobra.Command, args []string) error { return a.analyze(cmd.Context(), args[0]) },
	}
	a.addEngineFlags(cmd)
	flags := cmd.Flags()
	flags.BoolVar(&a.analysis.Explain, "explain", false, "describe the exceptional hypersurfaces and their orbits")
	flags.IntVar(&a.analysis.Effort, "effort", 1, "allow `N` times the usual work in the search for a certificate")
	flags.StringVar(&a.analysis.In, "in", "", "also give each variable's degree in the initial value of variable `NAME`")
	flags.StringArrayVar(&a.analysis.Initial, "initial", nil, "with --in, start another variable as `NAME=EXPR` (repeats)")
	return cmd
}

func (a *app) checkAnalyzeFlags(cmd *cobra.Command, _ []string) error {
	if a.syntax != kahanmap.Plain && a.syntax != kahanmap.SymPy {
		return fmt.Errorf("--syntax %s does not apply to analyze, which has only sympy: a script that rechecks a certificate", a.syntax)
	}
	// The library would take an empty --in as not given.
	if cmd.Flags().Changed("in") && strings.TrimSpace(a.analysis.In) == "" {
		return errors.New("--in needs the name of a variable")
	}
	return nil
}

func (a *app) analyze(ctx context.Context, arg string) error {
	system, err := a.loadSystem(ctx, arg)
	if err != nil {
		return err
	}
	result, stopped := a.analyzeWithProgress(ctx, system)
	if result == nil {
		return stopped
	}
	analysis := present.NewAnalysis(results.NameOf(system), system, a.analysis, result)
	if stopped != nil {
		analysis.Error = stopped.Error()
	}
	if a.syntax == kahanmap.SymPy {
		return cmp.Or(stopped, a.showRecheck(system, analysis))
	}
	err = show(a, analysis.Record, present.DegreeTable(analysis.Record), func(t *present.Text) { t.Analysis(analysis) })
	return cmp.Or(err, stopped)
}

func (a *app) showRecheck(system *kahanmap.System, analysis present.Analysis) error {
	script, err := present.RecheckScript(system, analysis)
	if err != nil {
		return err
	}
	_, err = io.WriteString(a.stdout, script)
	return err
}

func (a *app) analyzeWithProgress(ctx context.Context, system *kahanmap.System) (*entropy.Result, error) {
	const usualSteps = 60
	bar := a.startProgress("")
	defer bar.stop()
	reached := 0
	options := a.analysis
	options.Progress = func(engine entropy.Engine, step int) {
		label := "counting singularities"
		if engine == entropy.Iterate {
			label = "iterating"
			reached = step - 1
		}
		bar.set(label, int64(reached), int64(cmp.Or(a.steps, max(step, usualSteps))))
	}
	return entropy.Analyze(ctx, system, options)
}
