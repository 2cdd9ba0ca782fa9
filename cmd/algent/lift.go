package main

import (
	"cmp"
	"context"

	"github.com/spf13/cobra"

	"github.com/algent/algent/cmd/internal/present"
	"github.com/algent/algent/entropy"
	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/results"
)

func (a *app) liftCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "lift SYSTEM",
		Short: "Make an ODE quadratic with the fewest new variables, and judge each way",
		Example: `  algent lift "x' = y; y' = -a x - x^3"
  algent lift pendulum --json
  algent lift "x' = y; y' = -(x + 1)^3" --new 'w = (x + 1)^2'`,
		Args:              oneSystem,
		ValidArgsFunction: completeSystem,
		RunE:              func(cmd *cobra.Command, args []string) error { return a.lift(cmd.Context(), args[0]) },
	}
	a.addEngineFlags(cmd)
	return cmd
}

func (a *app) lift(ctx context.Context, arg string) error {
	text, name, err := a.readSystem(ctx, arg)
	if err != nil {
		return err
	}
	options := a.reading
	options.Name = name
	list, err := kahanmap.Lifts(text, options)
	if err != nil {
		return err
	}
	a.warnOf(list.Lifts[0].System)
	if a.syntax != kahanmap.Plain {
		return a.showFormulas(present.LiftGroups(list)...)
	}
	analyses, stopped := a.analyzeLifts(ctx, list)
	if len(analyses) == 0 {
		return stopped
	}
	object := results.NewLifts(list, analyses)
	return cmp.Or(show(a, object, present.LiftTable(object), func(t *present.Text) { t.Lifts(object) }), stopped)
}

// analyzeLifts goes on past a limit, and keeps what it has if anything else stops it.
func (a *app) analyzeLifts(ctx context.Context, list *kahanmap.LiftList) (analyses []*entropy.Result, stopped error) {
	bar := a.startProgress("")
	defer bar.stop()
	for i, lifting := range list.Lifts {
		bar.set("analyzing lifts", int64(i), int64(len(list.Lifts)))
		result, err := entropy.Analyze(ctx, lifting.System, a.analysis)
		if result == nil {
			return analyses, err
		}
		analyses = append(analyses, result)
		if ctx.Err() != nil {
			return analyses, ctx.Err()
		}
		stopped = cmp.Or(stopped, err)
	}
	return analyses, stopped
}
