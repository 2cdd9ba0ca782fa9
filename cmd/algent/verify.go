package main

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/algent/algent/cmd/internal/present"
	"github.com/algent/algent/cmd/internal/table"
	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/results"
)

type formulaCheck struct {
	Kind    string   `json:"kind"`
	Formula string   `json:"formula"`
	Holds   bool     `json:"holds"`
	Notes   []string `json:"notes,omitempty"`
}

type verifyJSON struct {
	Format int `json:"format"`
	results.Discretization
	Holds  bool           `json:"holds"`
	Checks []formulaCheck `json:"checks"`
}

func (a *app) verifyCommand() *cobra.Command {
	var integrals, densities, zeros []string
	cmd := &cobra.Command{
		Use:   "verify SYSTEM",
		Short: "Check first integrals and invariant measures",
		Example: `  algent verify ishii --integral "z - 6x^2 + (3/2) h^2 y^2" --density 1
  algent verify lyness-period5 --zero "next(next(next(next(next(x))))) - x"`,
		Args:              oneSystem,
		ValidArgsFunction: completeSystem,
		RunE: func(cmd *cobra.Command, args []string) error {
			return a.verify(cmd.Context(), args[0], integrals, densities, zeros)
		},
	}
	cmd.Flags().StringArrayVar(&integrals, "integral", nil, "check that a step leaves `EXPR` unchanged (repeats)")
	cmd.Flags().StringArrayVar(&densities, "density", nil, "check that the measure `EXPR` dx is invariant (repeats)")
	cmd.Flags().StringArrayVar(&zeros, "zero", nil, "check that `EXPR` is zero, where next(f) is f a step later (repeats)")
	return cmd
}

func (a *app) verify(ctx context.Context, arg string, integrals, densities, zeros []string) error {
	system, err := a.loadSystem(ctx, arg)
	if err != nil {
		return err
	}
	if err := system.NeedMap("verify"); err != nil {
		return err
	}
	kinds := []struct {
		name     string
		formulas []string
		check    func(string) (kahanmap.Check, error)
	}{
		{name: "integral", formulas: integrals, check: system.CheckIntegral},
		{name: "density", formulas: densities, check: system.CheckDensity},
		{name: "zero", formulas: zeros, check: system.CheckZero},
	}
	var checks []formulaCheck
	rows := table.Table{Header: []string{"kind", "formula", "holds", "notes"}}
	failed := 0
	for _, kind := range kinds {
		for _, formula := range kind.formulas {
			check, err := kind.check(formula)
			if err != nil {
				return err
			}
			if !check.Holds {
				failed++
			}
			checks = append(checks, formulaCheck{Kind: kind.name, Formula: formula, Holds: check.Holds, Notes: check.Notes})
			rows.Add(kind.name, formula, strconv.FormatBool(check.Holds), strings.Join(check.Notes, "; "))
		}
	}
	if len(checks) == 0 {
		return errors.New("there is nothing to verify; give --integral, --density or --zero")
	}
	object := verifyJSON{Format: results.Format, Discretization: results.DiscretizationOf(system), Holds: failed == 0, Checks: checks}
	err = show(a, object, rows, func(t *present.Text) {
		t.Discretization(system.Describe())
		writeChecks(t, checks)
	})
	if err == nil && failed > 0 {
		err = fmt.Errorf("%w: %d of %s", errCheckFailed, failed, present.Count(len(checks), "formula"))
	}
	return err
}

func writeChecks(t *present.Text, checks []formulaCheck) {
	for _, c := range checks {
		outcome := "FALSE: it fails at a random point, which is certain"
		if c.Holds {
			outcome = fmt.Sprintf("holds, exactly, at %d random points modulo as many primes", kahanmap.CheckPoints)
		}
		t.Field(c.Kind, c.Formula)
		t.Field("", strings.Join(append([]string{outcome}, c.Notes...), "; "))
	}
}
