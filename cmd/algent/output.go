package main

import (
	"io"
	"os"

	"golang.org/x/term"

	"github.com/algent/algent/cmd/internal/present"
	"github.com/algent/algent/cmd/internal/table"
	"github.com/algent/algent/cmd/internal/table/draw"
	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/results"
)

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb"
}

// show prints a result in the form that the flags ask for.
func show[T any](a *app, object T, rows table.Table, text func(*present.Text)) error {
	switch {
	case a.json:
		return results.WriteJSON(a.stdout, object)
	case a.format != table.Text:
		return draw.Table(a.stdout, rows, a.format)
	}
	t := present.Text{Color: isTerminal(a.stdout) && os.Getenv("NO_COLOR") == "", Draw: draw.Table}
	text(&t)
	_, err := io.WriteString(a.stdout, t.String())
	return err
}

// showFormulas prints formulas in the notation of --syntax.
func (a *app) showFormulas(groups ...kahanmap.Group) error {
	text, err := kahanmap.TranslateAll(a.syntax, groups...)
	if err != nil {
		return err
	}
	_, err = io.WriteString(a.stdout, text)
	return err
}
