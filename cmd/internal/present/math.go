package present

import (
	"html"
	"html/template"
	"regexp"
	"strings"
	"sync"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/kahanmap"
)

// Each function here returns markup that it built itself from a parsed formula or
// from escaped text, so users' text stays text. What cannot be parsed is shown as code.

func asCode(text string) template.HTML {
	return template.HTML("<code>" + html.EscapeString(text) + "</code>")
}

// inlineMath typesets a short formula within a line.
func inlineMath(formula string) template.HTML {
	markup, err := kahanmap.Translate(formula, kahanmap.MathML)
	if err != nil || strings.Contains(formula, "#") {
		return asCode(formula)
	}
	return template.HTML(markup)
}

// displayMath typesets formulas on lines of their own, which wrap.
func displayMath(formulas []string) template.HTML {
	markup, err := kahanmap.TranslateAll(kahanmap.MathML, kahanmap.Group{Formulas: formulas})
	if err == nil {
		return template.HTML(markup)
	}
	if len(formulas) == 1 {
		return `<div class="formula">` + asCode(formulas[0]) + "</div>"
	}
	var each template.HTML
	for _, formula := range formulas {
		each += displayMath([]string{formula})
	}
	return each
}

// statement typesets a recurrence or closed form.
func statement(s *entropy.Statement) template.HTML {
	markup := displayMath([]string{s.Equation})
	if s.Remark() != "" {
		markup += `<div class="note">` + prose(s.Remark()) + "</div>"
	}
	return markup
}

// scriptPattern finds the subscripts and powers in a sentence: d_4, d_(n-1), d_|i-j|, x^3.
var scriptPattern = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?:\b(\pL)_|\^)(-?\d+|[a-z]\b|\|[-+ a-z\d]+\||\(([-+/ a-z\d]+)\))`)
})

var signs = strings.NewReplacer(
	" >= ", " ≥ ", " <= ", " ≤ ", " != ", " ≠ ", "...", "…",
	" - ", " − ", ", -", ", −", "(-", "(−",
)

// prose gives a sentence with some mathematics in it, such as a proof, its scripts and signs.
func prose(text string) template.HTML {
	var markup strings.Builder
	done := 0
	for _, match := range scriptPattern().FindAllStringSubmatchIndex(text, -1) {
		markup.WriteString(html.EscapeString(signs.Replace(text[done:match[0]])))
		done = match[1]
		script := text[match[4]:match[5]]
		if match[6] >= 0 {
			script = text[match[6]:match[7]] // without its brackets
		}
		script = strings.ReplaceAll(script, "-", "−")
		if match[2] >= 0 {
			markup.WriteString("<var>" + text[match[2]:match[3]] + "</var><sub>" + script + "</sub>")
		} else {
			markup.WriteString("<sup>" + script + "</sup>")
		}
	}
	return template.HTML(markup.String() + html.EscapeString(signs.Replace(text[done:])))
}

// InlineHTML typesets a name or a short formula for the web page.
func InlineHTML(formula string) string { return string(inlineMath(formula)) }
