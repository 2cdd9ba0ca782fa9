package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/algent/algent/catalog"
	"github.com/algent/algent/cmd/internal/present"
	"github.com/algent/algent/results"
)

func (a *app) paperCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "paper",
		Short: `Check every claim of "Integrability properties of Kahan's method"`,
		Example: `  algent paper
  algent paper --format latex > claims.tex`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return a.paper(cmd.Context()) },
	}
}

func (a *app) checkPaper(ctx context.Context) (*catalog.Paper, error) {
	bar := a.startProgress("")
	defer bar.stop()
	return catalog.CheckPaper(ctx, a.analysis, func(done, total int) { bar.set("checking claims", int64(done), int64(total)) })
}

// paperClaims is the JSON of paper.
type paperClaims struct {
	Format int               `json:"format"`
	Claims []catalog.Finding `json:"claims"`
}

func (a *app) paper(ctx context.Context) error {
	paper, stopped := a.checkPaper(ctx)
	if paper == nil {
		return stopped
	}
	var failures []error
	for _, f := range paper.Findings {
		if !f.AsRecorded {
			failures = append(failures, fmt.Errorf("%w: %s", errCheckFailed, present.NotAsRecorded(f)))
		}
	}
	object := paperClaims{Format: results.Format, Claims: paper.Findings}
	err := show(a, object, present.PaperTable(paper, false), func(t *present.Text) { t.Paper(paper) })
	return cmp.Or(err, stopped, errors.Join(failures...))
}
