package main

import (
	"context"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/algent/algent/cmd/internal/table"
	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/results"
)

func (a *app) mapCommand() *cobra.Command {
	var notation kahanmap.Notation
	cmd := &cobra.Command{
		Use:   "map SYSTEM",
		Short: "Print the map, for analyze, LaTeX or an algebra system",
		Example: `  algent map ishii | algent analyze -
  algent map painleve1 --latex
  algent map euler-top --syntax sympy > top.py`,
		Args:              oneSystem,
		ValidArgsFunction: completeSystem,
		RunE:              func(cmd *cobra.Command, args []string) error { return a.printMap(cmd.Context(), args[0], notation) },
	}
	cmd.Flags().BoolVar(&notation.LaTeX, "latex", false, "print LaTeX")
	cmd.Flags().BoolVar(&notation.Implicit, "implicit", false, "print the equations of a discretized ODE without solving them")
	return cmd
}

type mapJSON struct {
	Format int `json:"format"`
	results.Discretization
	Map string `json:"map"`
}

func (a *app) printMap(ctx context.Context, arg string, notation kahanmap.Notation) error {
	if a.format != table.Text && a.format != table.LaTeX {
		return fmt.Errorf("a map is printed as text or latex, not %s", a.format)
	}
	if notation.LaTeX && a.syntax != kahanmap.Plain && a.syntax != kahanmap.LaTeX {
		return fmt.Errorf("--latex and --syntax %s exclude each other", a.syntax)
	}
	notation.LaTeX = notation.LaTeX || a.format == table.LaTeX
	notation.Syntax = a.syntax
	system, err := a.loadSystem(ctx, arg)
	if err != nil {
		return err
	}
	text, err := system.FormatMap(notation)
	if err != nil {
		return err
	}
	if a.json {
		return results.WriteJSON(a.stdout, mapJSON{Format: results.Format, Discretization: results.DiscretizationOf(system), Map: text})
	}
	_, err = io.WriteString(a.stdout, text)
	return err
}
