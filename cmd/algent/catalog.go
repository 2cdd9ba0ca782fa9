package main

import (
	"github.com/spf13/cobra"

	"github.com/algent/algent/catalog"
	"github.com/algent/algent/cmd/internal/present"
	"github.com/algent/algent/cmd/internal/table"
	"github.com/algent/algent/cmd/internal/table/draw"
	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/results"
)

func (a *app) catalogCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "catalog [NAME]",
		Short: "List the built-in systems, or print one",
		Example: `  algent catalog
  algent catalog euler-top > top.txt`,
		Args:              cobra.MaximumNArgs(1),
		ValidArgsFunction: completeSystem,
		RunE:              func(_ *cobra.Command, args []string) error { return a.catalog(args) },
	}
}

type catalogEntry struct {
	Name      string `json:"name"`
	Title     string `json:"title"`
	Source    string `json:"source"`
	Equations string `json:"equations"`
}

type catalogJSON struct {
	Format  int            `json:"format"`
	Systems []catalogEntry `json:"systems"`
}

func (a *app) catalog(names []string) error {
	listing := len(names) == 0
	if listing {
		names = catalog.Names()
	}
	var entries []catalogEntry
	short := table.Table{Header: []string{"name", "title"}}
	full := table.Table{Header: []string{"name", "title", "source"}}
	for _, name := range names {
		text, err := catalog.Text(name)
		if err != nil {
			return err
		}
		system, err := kahanmap.Parse(text, kahanmap.Options{Name: name})
		if err != nil {
			return err
		}
		d := system.Describe()
		entries = append(entries, catalogEntry{Name: name, Title: d.Title, Source: d.Source, Equations: text})
		short.Add(name, d.Title)
		full.Add(name, d.Title, d.Source)
	}
	return show(a, catalogJSON{Format: results.Format, Systems: entries}, full, func(t *present.Text) {
		if !listing {
			t.WriteString(entries[0].Equations)
			return
		}
		_ = draw.Table(t, short, table.Text) // a builder takes everything
	})
}
