package main

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"github.com/algent/algent/cmd/internal/present"
	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/kahanmap/invariants"
	"github.com/algent/algent/results"
)

func (a *app) invariantsCommand() *cobra.Command {
	var options invariants.Options
	cmd := &cobra.Command{
		Use:   "invariants SYSTEM",
		Short: "Find first integrals and invariant measures",
		Example: `  algent invariants euler-top
  algent invariants "x[n+1] x[n-1] = a + x[n]" --format latex`,
		Args:              oneSystem,
		ValidArgsFunction: completeSystem,
		RunE: func(cmd *cobra.Command, args []string) error {
			if cmd.Flags().Changed("degree") && options.Degree < 1 {
				return errors.New("--degree must be at least 1")
			}
			if cmd.Flags().Changed("steps") {
				return errors.New("--steps does not apply to invariants; --degree says how far it searches")
			}
			return a.invariants(cmd.Context(), args[0], options)
		},
	}
	cmd.Flags().IntVar(&options.Degree, "degree", 0, "search polynomials up to degree `D` (default: chosen by the dimension)")
	cmd.Flags().BoolVar(&options.Timed, "timed", false, "let invariants depend on t or n, even if the map does not")
	return cmd
}

func (a *app) invariants(ctx context.Context, arg string, options invariants.Options) error {
	system, err := a.loadSystem(ctx, arg)
	if err != nil {
		return err
	}
	bar := a.startProgress("")
	options.Seed = a.analysis.Seed
	options.Memory = a.analysis.Memory
	options.Progress = func(stage string, done, total int) { bar.set(stage, int64(done), int64(total)) }
	result, err := invariants.Find(ctx, system, options)
	bar.stop()
	if err != nil {
		return err
	}
	if a.syntax != kahanmap.Plain {
		return a.showFormulas(present.WithMethod(system.Describe(), present.InvariantGroups(result))...)
	}
	object := results.NewInvariants(result)
	object.Discretization = results.DiscretizationOf(system)
	return show(a, object, present.InvariantsTable(result), func(t *present.Text) {
		t.Discretization(system.Describe())
		t.Invariants(result)
	})
}
