package present

import (
	"slices"
	"strings"

	"github.com/algent/algent/cmd/internal/table"
	"github.com/algent/algent/entropy"
	"github.com/algent/algent/kahanmap"
)

// latexText builds paragraphs and displays.
type latexText struct{ strings.Builder }

func paragraph(text string) string {
	return table.LaTeXParagraph(strings.ReplaceAll(text, " >= ", " ≥ "))
}

func (l *latexText) say(sentences ...string) {
	text := strings.TrimSpace(strings.Join(sentences, " "))
	if text != "" {
		l.WriteString("\n" + paragraph(text))
	}
}

func (l *latexText) display(formulas ...string) {
	text, err := kahanmap.LaTeXDisplay(formulas...)
	if err != nil {
		l.say(strings.Join(formulas, "; ")) // as text, rather than not at all
	}
	l.WriteString(text)
}

func (l *latexText) statement(introduction string, s *entropy.Statement) {
	if s == nil {
		return
	}
	l.say(introduction)
	l.display(s.Equation)
	if s.Remark() != "" {
		l.WriteString(paragraph(s.Remark() + "."))
	}
}

// AnalysisLaTeX writes an analysis to be quoted: the system, the verdict with its
// grounds, the formulas for the degrees and their first values.
func AnalysisLaTeX(r Analysis) string {
	var l latexText
	l.WriteString("\\begingroup\\raggedright\n")
	switch {
	case r.description.IsKahan:
		l.say("The map is Kahan's discretization, with step h, of:")
	case r.description.IsODE:
		l.say("The map is the", r.MapName()+", with step h, of:")
	}
	l.display(slices.Concat(r.Formulas(), r.Settings())...)
	if r.Lift != nil {
		l.say("The field is first lifted to a quadratic one, by:")
		l.display(r.NewVariables()...)
	}
	l.say(sentence(r.Meaning()), orEmpty(r.Proof), r.ProofAssumes)
	if r.Evidence() != "" {
		l.say(sentence(r.Evidence()))
	}
	for _, caution := range r.Cautions {
		l.say("This could change the verdict:", caution)
	}
	if r.Directions == nil {
		l.growth(r)
	} else {
		l.directions(r)
	}
	l.WriteString("\n\\endgroup\\medskip\n")
	needs, degrees := r.FirstDegrees().LaTeX()
	return kahanmap.LaTeXNeeds + needs + l.String() + degrees
}

func (l *latexText) growth(r Analysis) {
	if r.GeneratingFunction != nil {
		l.statement("The degrees obey", r.growth.Recursive)
		l.statement("In closed form,", r.growth.Closed)
		l.say("Their generating function:")
		l.display(r.GeneratingFunction.Factored)
	}
	if r.Verdict == entropy.Exponential {
		l.say("The entropy is", r.Decimal(r.Entropy)+",", "and the dynamical degree is", r.Decimal(r.DynamicalDegree)+".")
	}
	if r.Verdict == entropy.Exponential && r.MinimalPolynomial != nil {
		l.say("Its minimal polynomial:")
		l.display(*r.MinimalPolynomial)
	}
}

func (l *latexText) directions(r Analysis) {
	l.say("Here", r.DegreeMeaning()+".")
	for _, h := range r.Headings() {
		l.say("In the", h.Name()+":", h.Outcome()+".")
		l.growth(h.Analysis)
	}
	for _, line := range r.LeftOutLines() {
		l.say("Left out is the", line+".")
	}
}
