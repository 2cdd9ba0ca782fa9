package main

import (
	"cmp"
	"context"
	"strings"

	"github.com/spf13/cobra"

	"github.com/algent/algent/cmd/internal/present"
	"github.com/algent/algent/entropy/solve"
	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/results"
)

func (a *app) solveCommand() *cobra.Command {
	var lists []string
	var effort int
	cmd := &cobra.Command{
		Use:   "solve SYSTEM [--for NAME,...]",
		Short: "Find the members of a family at which the degrees drop, and so the integrable ones",
		Example: `  algent solve bedford-kim
  algent solve painleve4-family --for c,theta0,thetainf
  algent solve k-epsilon --for eps --steps 6
  algent solve "x[n+1] + x[n] + x[n-1] = a[n]/x[n] + b" --for a`,
		Args:              oneSystem,
		ValidArgsFunction: completeSystem,
		RunE: func(cmd *cobra.Command, args []string) error {
			return a.solve(cmd.Context(), args[0], splitNames(lists), effort)
		},
	}
	cmd.Flags().StringArrayVar(&lists, "for", nil,
		"solve for the parameters or arbitrary functions `NAME,...`; repeats (default: every generic parameter but h)")
	cmd.Flags().IntVar(&effort, "effort", 1, "allow `N` times the usual work before a part is left unresolved")
	return cmd
}

func splitNames(lists []string) []string {
	var names []string
	for _, list := range lists {
		for name := range strings.SplitSeq(list, ",") {
			name = strings.TrimSpace(name)
			if name != "" {
				names = append(names, name)
			}
		}
	}
	return names
}

// loadFamily reads a system as it stands, so that the search sees which parameters
// it has to free. If their values give no map, it reads it without them.
func (a *app) loadFamily(ctx context.Context, arg string, names []string) (*kahanmap.System, error) {
	text, name, err := a.readSystem(ctx, arg)
	if err != nil {
		return nil, err
	}
	system, err := a.parse(text, name)
	if err != nil {
		var generic []string
		for _, parameter := range names {
			generic = append(generic, parameter+" = "+kahanmap.Generic)
		}
		if system, _ = a.parse(text, name, generic...); system == nil {
			return nil, err
		}
	}
	for _, warning := range system.Describe().Warnings {
		a.warn("%s", warning)
	}
	return system, nil
}

func (a *app) solve(ctx context.Context, arg string, names []string, effort int) error {
	system, err := a.loadFamily(ctx, arg, names)
	if err != nil {
		return err
	}
	bar := a.startProgress("")
	found, stopped := solve.Classify(ctx, system, names, solve.Options{
		Steps:    a.steps,
		Trials:   a.analysis.Trials,
		Seed:     a.analysis.Seed,
		Workers:  a.analysis.Workers,
		Memory:   a.analysis.Memory,
		Effort:   effort,
		Progress: func(step int) { bar.set("solving, steps", int64(step-1), int64(a.steps)) },
		Searched: func(done, known int) { bar.set("searching within families", int64(done), int64(known)) },
	})
	bar.stop()
	if found == nil {
		return stopped
	}
	if a.syntax != kahanmap.Plain {
		return cmp.Or(a.showFormulas(present.FamilyFormulas(found)...), stopped)
	}
	text := func(t *present.Text) { t.Classification(found, system.Describe().Parameters) }
	return cmp.Or(show(a, results.NewClassification(found), present.SolveTable(found), text), stopped)
}
