package main

import (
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
		Short: "Print the Kahan map, as text that analyze reads or as LaTeX",
		Example: `  algent map ishii | algent analyze -
  algent map painleve1 --latex`,
		Args:              oneSystem,
		ValidArgsFunction: completeSystem,
		RunE: func(cmd *cobra.Command, args []string) error {
			if a.format != table.Text && a.format != table.LaTeX {
				return fmt.Errorf("a map is printed as text or latex, not %s", a.format)
			}
			system, err := a.loadSystem(cmd.Context(), args[0])
			if err != nil {
				return err
			}
			notation.LaTeX = notation.LaTeX || a.format == table.LaTeX
			text, err := system.FormatMap(notation)
			if err != nil {
				return err
			}
			if a.json {
				return results.WriteJSON(a.stdout, struct {
					Format int    `json:"format"`
					Map    string `json:"map"`
				}{results.Format, text})
			}
			_, err = io.WriteString(a.stdout, text)
			return err
		},
	}
	cmd.Flags().BoolVar(&notation.LaTeX, "latex", false, "print LaTeX")
	cmd.Flags().BoolVar(&notation.Implicit, "implicit", false, "print the bilinear equations without solving them")
	return cmd
}
