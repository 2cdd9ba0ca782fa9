package main

import (
	"cmp"
	"context"

	"github.com/spf13/cobra"

	"github.com/algent/algent/cmd/internal/present"
	"github.com/algent/algent/entropy"
	"github.com/algent/algent/results"
)

func (a *app) analyzeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "analyze SYSTEM",
		Short: "Find the degrees, their recurrence, the entropy and the verdict",
		Example: `  algent analyze "x' = y; y' = 6x^2 + t"
  algent analyze k-epsilon --set eps=1/25 --steps 100 --json
  algent analyze hietarinta-viallet --explain`,
		Args:              oneSystem,
		ValidArgsFunction: completeSystem,
		RunE:              func(cmd *cobra.Command, args []string) error { return a.analyze(cmd.Context(), args[0]) },
	}
	a.addEngineFlags(cmd)
	cmd.Flags().BoolVar(&a.analysis.Explain, "explain", false, "describe the exceptional hypersurfaces and their orbits")
	return cmd
}

func (a *app) analyze(ctx context.Context, arg string) error {
	const usualSteps = 60
	system, err := a.loadSystem(ctx, arg)
	if err != nil {
		return err
	}
	bar, options, reached := a.startProgress(""), a.analysis, 0
	options.Progress = func(engine entropy.Engine, step int) {
		label := "counting singularities"
		if engine == entropy.Iterate {
			label, reached = "iterating", step-1
		}
		bar.set(label, int64(reached), int64(cmp.Or(a.steps, max(step, usualSteps))))
	}
	result, stopped := entropy.Analyze(ctx, system, options)
	if bar.stop(); result == nil {
		return stopped
	}
	record := results.NewRecord(displayName(system), system, options, result)
	if stopped != nil {
		record.Error = stopped.Error()
	}
	return cmp.Or(show(a, record, present.DegreeTable(record), func(t *present.Text) { t.Analysis(record) }), stopped)
}
