package present

import (
	"slices"
	"strings"

	"github.com/algent/algent/cmd/internal/table"
	"github.com/algent/algent/entropy"
	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/results"
)

// latexText builds paragraphs and displays.
type latexText struct{ strings.Builder }

func paragraph(text string) string {
	return table.LaTeXParagraph(strings.ReplaceAll(text, " >= ", " ≥ "))
}

func (l *latexText) say(sentences ...string) {
	text := strings.TrimSpace(strings.Join(sentences, " "))
	if text != "" {
		l.WriteString(paragraph(text))
	}
}

func (l *latexText) display(formulas ...string) {
	text, err := kahanmap.TranslateAll(kahanmap.LaTeX, kahanmap.Group{Formulas: formulas})
	if err != nil {
		l.say(strings.Join(formulas, "; ")) // as text, rather than not at all
	}
	l.WriteString(text)
}

func (l *latexText) statement(introduction string, text *string) {
	if text != nil {
		equation, remark := splitRemark(*text)
		l.say(introduction)
		l.display(equation)
		if remark != "" {
			l.WriteString(strings.TrimPrefix(paragraph(remark+"."), "\n"))
		}
	}
}

// String names each package once, at the top.
func (l *latexText) String() string {
	var needs, rest []string
	for line := range strings.Lines(l.Builder.String()) {
		if !strings.HasPrefix(line, "% Needs ") {
			rest = append(rest, line)
		} else if !slices.Contains(needs, line) {
			needs = append(needs, line)
		}
	}
	return strings.Join(append(needs, rest...), "")
}

// AnalysisLaTeX writes an analysis to be quoted: the system, the verdict with its
// grounds, the formulas for the degrees and their first values.
func AnalysisLaTeX(r results.Record) (string, error) {
	view := analysisView{r}
	var l latexText
	l.WriteString("\\begingroup\\raggedright\n")
	if r.Kind == "kahan" {
		l.say("The map is Kahan's discretization, with step h, of:")
	}
	l.display(slices.Concat(view.Formulas(), view.Settings())...)
	l.say(view.Meaning(), orEmpty(r.Proof), r.ProofAssumes)
	if view.Evidence() != "" {
		l.say(sentence(view.Evidence()))
	}
	for _, caution := range r.Cautions {
		l.say("This could change the verdict:", caution)
	}
	l.statement("The degrees obey", r.Recurrence)
	l.statement("In closed form,", r.ClosedForm)
	if r.GeneratingFunction != nil {
		l.say("Their generating function:")
		l.display(r.GeneratingFunction.Factored)
	}
	if r.Verdict == entropy.Exponential {
		l.say("The entropy is", view.Decimal(r.Entropy)+",", "and the dynamical degree is", view.Decimal(r.DynamicalDegree)+".")
	}
	if r.Verdict == entropy.Exponential && r.MinimalPolynomial != nil {
		l.say("Its minimal polynomial:")
		l.display(*r.MinimalPolynomial)
	}
	l.WriteString("\n\\endgroup\\medskip\n")
	err := view.FirstDegrees().Write(&l, table.LaTeX)
	return l.String(), err
}
