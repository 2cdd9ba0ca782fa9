package main

import (
	"cmp"
	"context"
	"errors"
	"math/big"

	"github.com/spf13/cobra"

	"github.com/algent/algent/cmd/internal/present"
	"github.com/algent/algent/entropy"
	"github.com/algent/algent/entropy/solve"
	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/results"
)

func (a *app) solveCommand() *cobra.Command {
	var parameter string
	cmd := &cobra.Command{
		Use:   "solve SYSTEM --for NAME",
		Short: "Find every value of a parameter at which the degree drops",
		Example: `  algent solve k-epsilon --for eps --steps 6
  algent solve painleve4-family --set thetainf=0 --for c`,
		Args:              oneSystem,
		ValidArgsFunction: completeSystem,
		RunE:              func(cmd *cobra.Command, args []string) error { return a.solve(cmd.Context(), args[0], parameter) },
	}
	cmd.Flags().StringVar(&parameter, "for", "", "solve for the parameter `NAME`")
	return cmd
}

type solutionJSON struct {
	Relation    string          `json:"relation"`
	Value       string          `json:"value"`
	FirstDrop   int             `json:"first_drop"`
	Verdict     entropy.Verdict `json:"verdict"`
	GrowthOrder *int            `json:"growth_order"`
	Entropy     *string         `json:"entropy"`
	Degrees     []*big.Int      `json:"degrees"`
}

func (a *app) solve(ctx context.Context, arg, parameter string) error {
	if parameter == "" {
		return errors.New("solve needs --for NAME")
	}
	system, err := a.loadSystem(ctx, arg, parameter+" = "+kahanmap.Generic)
	if err != nil {
		return err
	}
	bar := a.startProgress("")
	result, stopped := solve.For(ctx, system, parameter, solve.Options{
		Steps: a.steps, Trials: a.analysis.Trials, Seed: a.analysis.Seed, Workers: a.analysis.Workers, Memory: a.analysis.Memory,
		Progress: func(step int) { bar.set("solving, steps", int64(step-1), int64(a.steps)) },
	})
	if bar.stop(); result == nil {
		return stopped
	}
	solutions := []solutionJSON{}
	for _, s := range result.Solutions {
		r := results.NewRecord("", system, a.analysis, s.Analysis)
		solutions = append(solutions, solutionJSON{s.Relation, s.Value, s.FirstDrop, r.Verdict, r.GrowthOrder, r.Entropy, r.Degrees})
	}
	return cmp.Or(show(a, struct {
		Format     int               `json:"format"`
		Parameter  string            `json:"parameter"`
		Steps      int               `json:"steps"`
		Generic    []*big.Int        `json:"generic_degrees"`
		Solutions  []solutionJSON    `json:"solutions"`
		Exceptions []solve.Exception `json:"exceptions,omitempty"`
		Unresolved []string          `json:"unresolved,omitempty"`
	}{results.Format, result.Parameter, result.Steps, result.Generic.Degrees[:result.Steps+1], solutions, result.Exceptions, result.Unresolved},
		present.SolveTable(result), func(t *present.Text) { t.Solutions(result, system.Describe().Parameters) }), stopped)
}
