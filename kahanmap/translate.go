package kahanmap

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/algent/algent/kahanmap/internal/typeset"
)

// Syntax is a notation for formulas.
type Syntax string

// The notations.
const (
	Plain       Syntax = "" // the system language
	LaTeX       Syntax = "latex"
	MathML      Syntax = "mathml"
	Maple       Syntax = "maple"
	Mathematica Syntax = "mathematica"
	SymPy       Syntax = "sympy"
)

var algebras = map[Syntax]*typeset.Algebra{Maple: typeset.Maple, Mathematica: typeset.Mathematica, SymPy: typeset.SymPy}

func (s Syntax) unknown() error {
	return fmt.Errorf("the syntax must be latex, mathml, maple, mathematica or sympy, not %q", string(s))
}

// Translate writes a formula or an equation of the system language in another
// notation. LaTeX is for math mode in a paragraph, and needs no package. MathML is
// one math element.
//
// A name that an algebra system reserves or cannot spell is changed: gamma is
// gamma_ in Maple, N is vN in Mathematica, and x' is x_p or xp. The name I is no
// exception, so write the imaginary unit as sqrt(-1), as all printed results do.
func Translate(formula string, to Syntax) (string, error) {
	read, err := typeset.Read(formula)
	switch {
	case err != nil:
		return "", err
	case to == Plain:
		return formula, nil
	case to == LaTeX:
		return typeset.InlineLaTeX(read), nil
	case to == MathML:
		return typeset.InlineMathML(read), nil
	case algebras[to] != nil:
		return algebras[to].Inline(read), nil
	}
	return "", to.unknown()
}

// Group is formulas or equations that belong together.
type Group struct {
	// Name is what an algebra system calls their list: a lower-case word of the
	// caller's, with any digits, such as "integrals" or "family2".
	Name     string
	Comment  string // any text
	Formulas []string
}

func (g Group) read() (typeset.Group, error) {
	read := typeset.Group{Name: g.Name, Comment: g.Comment}
	for _, text := range g.Formulas {
		formula, err := typeset.Read(text)
		if err != nil {
			return read, err
		}
		read.Formulas = append(read.Formulas, formula)
	}
	return read, nil
}

var groupName = regexp.MustCompile(`^[a-z][a-z0-9]*$`)

// TranslateAll writes groups of formulas as a whole text that ends in a new line.
//
// For an algebra system it is a file to run, which declares its symbols, says
// which it renamed, and assigns each group to its name as a list. For LaTeX each
// group is a display that fits the article class. For MathML a comment is a p of the
// class "comment" and a formula a div of the class "formula". In those two, a part
// that is too long for a line gets a name, such as P_1, which a later line defines.
func TranslateAll(to Syntax, groups ...Group) (string, error) {
	read := make([]typeset.Group, len(groups))
	for i, group := range groups {
		if algebras[to] != nil && !groupName.MatchString(group.Name) {
			return "", fmt.Errorf("the name of a group must be a lower-case word, not %q", group.Name)
		}
		var err error
		if read[i], err = group.read(); err != nil {
			return "", err
		}
	}
	switch {
	case to == Plain:
		return plainLines(groups), nil
	case to == LaTeX:
		return LaTeXNeeds + typeset.DisplayLaTeX(read), nil
	case to == MathML:
		return typeset.DisplayMathML(read), nil
	case algebras[to] != nil:
		return algebras[to].Script(read), nil
	}
	return "", to.unknown()
}

func plainLines(groups []Group) string {
	var text strings.Builder
	for _, group := range groups {
		if group.Comment != "" {
			text.WriteString("# " + strings.Join(strings.Fields(group.Comment), " ") + "\n")
		}
		for _, formula := range group.Formulas {
			text.WriteString(formula + "\n")
		}
	}
	return text.String()
}

// LaTeXNeeds is the line with which TranslateAll begins in LaTeX.
const LaTeXNeeds = "% Needs \\usepackage{amsmath}.\n"

// LaTeXDisplay writes formulas as TranslateAll does, for a text that has that line already.
func LaTeXDisplay(formulas ...string) (string, error) {
	read, err := Group{Formulas: formulas}.read()
	if err != nil {
		return "", err
	}
	return typeset.DisplayLaTeX([]typeset.Group{read}), nil
}

// LaTeXTerms is Translate to LaTeX for a caller that breaks the lines itself. Each term
// ends with the sign that follows it, and comes in runs that no line may break.
func LaTeXTerms(formula string) ([][]string, error) {
	read, err := typeset.Read(formula)
	if err != nil {
		return nil, err
	}
	return typeset.LaTeXTerms(read), nil
}
