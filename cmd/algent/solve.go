package main

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/algent/algent/cmd/internal/present"
	"github.com/algent/algent/entropy/solve"
	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/results"
)

func (a *app) solveCommand() *cobra.Command {
	var lists, members []string
	var options solve.Options
	cmd := &cobra.Command{
		Use:   "solve SYSTEM [--for NAME,...]",
		Short: "Find the members of a family at which the degrees drop, and so the integrable ones",
		Example: `  algent solve bedford-kim
  algent solve painleve4-family --for c,theta0,thetainf
  algent solve painleve4-family --through c=0,theta0=1,thetainf=1
  algent solve k-epsilon --for eps --steps 6
  algent solve "x[n+1] + x[n] + x[n-1] = a[n]/x[n] + b" --for a`,
		Args:              oneSystem,
		ValidArgsFunction: completeSystem,
		RunE: func(cmd *cobra.Command, args []string) error {
			options.Through = splitList(members)
			return a.solve(cmd.Context(), args[0], splitList(lists), options)
		},
	}
	cmd.Flags().StringArrayVar(&lists, "for", nil,
		"solve for the parameters or arbitrary functions `NAME,...`; repeats (default: every generic parameter but h)")
	cmd.Flags().IntVar(&options.Effort, "effort", 1, "allow `N` times the usual work before a part is left unresolved")
	cmd.Flags().StringArrayVar(&members, "through", nil,
		"give only the largest integrable families through the member `NAME=VALUE,...`, or deautonomize it; repeats")
	cmd.Flags().BoolVar(&options.Exponential, "exponential", false, "also list the exponential families, and work longer to write them down")
	return cmd
}

// splitList splits at the commas outside brackets.
func splitList(lists []string) (items []string) {
	for _, list := range lists {
		depth, start := 0, 0
		for end, r := range list + "," {
			switch {
			case strings.ContainsRune("([{", r):
				depth++
			case strings.ContainsRune(")]}", r):
				depth--
			case r == ',' && depth <= 0 || end == len(list):
				items = append(items, strings.TrimSpace(list[start:end]))
				start = end + 1
			}
		}
	}
	return slices.DeleteFunc(items, func(item string) bool { return item == "" })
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
	return a.withWarnings(system, nil)
}

func (a *app) solve(ctx context.Context, arg string, names []string, options solve.Options) error {
	system, err := a.loadFamily(ctx, arg, names)
	if err != nil {
		return err
	}
	bar := a.startProgress("")
	options.Steps = a.steps
	options.Trials, options.Seed = a.analysis.Trials, a.analysis.Seed
	options.Workers, options.Memory = a.analysis.Workers, a.analysis.Memory
	options.Progress = func(step int) { bar.set("solving, steps", int64(step-1), int64(a.steps)) }
	options.Searched = func(done, known int) { bar.set("searching within families", int64(done), int64(known)) }
	options.Sampled = func(done, most int64) { bar.set("sampling", 100*done/most, 100) }
	options.Found = func(f solve.Family) { bar.note(present.FoundLine(f)) }
	found, stopped := solve.Classify(ctx, system, names, options)
	bar.stop()
	if found == nil {
		return stopped
	}
	if a.syntax != kahanmap.Plain {
		return cmp.Or(a.showFormulas(present.WithMethod(system.Describe(), present.FamilyFormulas(found))...), stopped)
	}
	text := func(t *present.Text) {
		t.Discretization(system.Describe())
		t.Classification(found, system.Describe().Parameters, options.Exponential)
	}
	object := results.NewClassification(found)
	object.Discretization = results.DiscretizationOf(system)
	return cmp.Or(show(a, object, present.SolveTable(found), text), stopped)
}
