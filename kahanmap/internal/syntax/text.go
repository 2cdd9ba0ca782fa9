package syntax

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

// Text is a system in the tokens of the core language.
type Text struct {
	Source     *Source
	Tokens     Tokens
	Directives map[string]Span // title, source, independent, method, time and start
	Remarks    Remarks
	// Independent is the name of time or of the index, if the user gave it.
	Independent string
	// As is AsODE or AsMap, if the user said what a program's results are.
	As string

	// Dialect says what the source was read as. It is empty for the core language.
	Dialect string
	// Time is the name of time where the dialect knows it, as a program does. The
	// tokens then have no doubtful numbers such as 2e-3 either.
	Time string
	// TimeUnnamed reports that nothing says by what the derivatives are taken.
	TimeUnnamed bool
	// TotalDerivatives reports that diff(H, t) is not the partial derivative.
	TotalDerivatives bool
	// Conjugate is the place of a complex conjugation that the dialect has left out,
	// which is right only if all numbers are real.
	Conjugate *Span
	// Chart is the homogeneous coordinate that the dialect has set to 1.
	Chart string
	// Shorthand reports a lattice equation that was written without its indices.
	Shorthand bool
	// Literal forbids that reading, so that u_12 is just a name.
	Literal bool
	// Bold holds the names that are set as vectors or matrices are.
	Bold Tokens
}

// The values of Text.As.
const (
	AsODE = "ode"
	AsMap = "map"
)

// LaTeX is the name of that dialect.
const LaTeX = "LaTeX"

// Weight says how much a remark matters.
type Weight uint8

// The weights.
const (
	Note    Weight = iota // something was set aside
	Warning               // the reading is a guess, but an unlikely cause of a wrong verdict
	Caution               // another reading is likely, and could have another verdict
)

// Remark is something to tell the user about a place in the text.
type Remark struct {
	Weight Weight
	Text   string
}

// Remarks is a list of remarks with a bounded length.
type Remarks []Remark

const mostRemarks = 20 // of one weight

// Full reports whether Add would drop a remark of this weight.
func (rs Remarks) Full(weight Weight) bool { return len(rs.Texts(weight)) >= mostRemarks }

// Add appends a remark about a place.
func (rs *Remarks) Add(weight Weight, at Span, format string, args ...any) {
	if !rs.Full(weight) {
		text := at.Locate(fmt.Errorf(format, args...)).Summary()
		*rs = append(*rs, Remark{Weight: weight, Text: strings.TrimSpace(text)})
	}
}

// Texts returns the remarks of the given weights.
func (rs Remarks) Texts(weights ...Weight) (texts []string) {
	for _, r := range rs {
		if slices.Contains(weights, r.Weight) {
			texts = append(texts, r.Text)
		}
	}
	return texts
}

// Note says that something was set aside.
func (t *Text) Note(at Span, format string, args ...any) { t.Remarks.Add(Note, at, format, args...) }

// Caution warns of a reading that could change the verdict.
func (t *Text) Caution(at Span, format string, args ...any) {
	t.Remarks.Add(Caution, at, format, args...)
}

// Start returns the place for a fault that has no place of its own.
func (t *Text) Start() Span { return t.Source.Span(0, 0) }

// Clone returns a text that can be changed without changing t.
func (t Text) Clone() Text {
	t.Directives = maps.Clone(t.Directives)
	t.Remarks = slices.Clone(t.Remarks)
	return t
}

// Page is a source whose headings have been taken out.
type Page struct {
	Text // without tokens
	// Body is the source with spaces in place of the headings.
	Body []rune
}

var (
	headingPattern = regexp.MustCompile(`(?i)^\s*(?:#\s*)?(title|source)\s*:\s*([^=\s].*)?$`)
	settingPattern = regexp.MustCompile(`(?i)^\s*(?:time|start)\s*:\s*([^=\s].*)?$`)
	// choicePatterns find the directives whose value is one word, in any dialect.
	choicePatterns = map[string]*regexp.Regexp{"independent": choicePattern("independent"), "method": choicePattern("method")}
	wordPattern    = regexp.MustCompile(`\pL{3}`)
	// mathPattern finds what makes a line a piece of an equation.
	mathPattern = regexp.MustCompile(strings.Join([]string{
		`[=≔]`,
		`[-+*/^(\[{\\−]\s*$`, // it goes on
		`^\s*[{\[(]`,
		`(?:^|\PL)\pL\d*(?:['’′](?:\PL|$)|[\[(]\s*[nt]\b|_[{(]?n\b)`, // x', x[n], x_n
		`/\s*dt\b`,
		`\b(?:diff|Eq)\s*\(`,
	}, "|"))
)

func choicePattern(name string) *regexp.Regexp {
	return regexp.MustCompile(`(?i)(?:^|[;,])\s*(` + name + `\s*:\s*([^\s;,=#][^\s;,#]*))\s*(?:$|[;,#])`)
}

// NewPage takes the title, the source, the independent variable and the method out of a source.
func NewPage(source *Source) Page {
	page := Page{Text: Text{Source: source, Directives: map[string]Span{}}, Body: slices.Clone(source.Text)}
	for line, span := range page.Lines {
		part := func(from, to int) Span {
			return source.Span(span.From+utf8.RuneCountInString(line[:from]), span.From+utf8.RuneCountInString(line[:to]))
		}
		heading := headingPattern.FindStringSubmatch(line)
		if heading != nil {
			page.Directives[strings.ToLower(heading[1])] = part(len(line)-len(heading[2]), len(line))
			page.Blank(span)
			continue
		}
		code, _, _ := strings.Cut(line, "#")
		for name, pattern := range choicePatterns {
			places := pattern.FindStringSubmatchIndex(code)
			if places != nil && !strings.Contains(code[:places[2]], "(*") {
				page.Directives[name] = part(places[4], places[5])
				page.Blank(part(places[2], places[3]))
			}
		}
	}
	return page
}

// Lines yields the lines of the body with their places.
func (p Page) Lines(yield func(string, Span) bool) {
	start := 0
	for line := range strings.SplitSeq(string(p.Body), "\n") {
		end := start + utf8.RuneCountInString(line)
		if !yield(line, p.Source.Span(start, end)) {
			return
		}
		start = end + 1
	}
}

// Blank puts spaces in place of a stretch of the body, but keeps the line ends.
func (p Page) Blank(span Span) {
	for i := span.From; i < span.To; i++ {
		if p.Body[i] != '\n' {
			p.Body[i] = ' '
		}
	}
}

// Clone returns a page that can be changed without changing p.
func (p Page) Clone() Page { return Page{Text: p.Text.Clone(), Body: slices.Clone(p.Body)} }

// TitleLine returns the first line if it cannot be a piece of an equation.
func (p Page) TitleLine() (Span, bool) {
	var lines []string
	var first Span
	for line, span := range p.Lines {
		code, _, _ := strings.Cut(line, "#")
		if strings.TrimSpace(code) == "" || settingPattern.MatchString(line) {
			continue
		}
		if len(lines) == 0 {
			first = p.Source.Span(span.From, span.From+utf8.RuneCountInString(code))
		}
		lines = append(lines, strings.Join(strings.Fields(code), " "))
		if len(lines) == 2 {
			continued := strings.IndexAny(lines[1], "=*/^+:") == 0
			return first, wordPattern.MatchString(lines[0]) && !mathPattern.MatchString(lines[0]) && !continued
		}
	}
	return Span{}, false
}

// TakeTitle takes the title line out of the body, if there is one.
func (p *Page) TakeTitle() {
	title, ok := p.TitleLine()
	if !ok {
		return
	}
	p.Remarks.Add(Warning, title, "skipped this line as a title: %s", title.Short())
	if _, ok := p.Directives["title"]; !ok {
		p.Directives["title"] = title
	}
	p.Blank(title)
}

// Lex cuts a stretch of the body into tokens.
func (p Page) Lex(from, to int) Tokens { return lex(p.Source.Span(from, to), p.Body) }

// Read reads the page as the core language.
func (p Page) Read() Text {
	p = p.Clone()
	p.TakeTitle()
	p.Tokens = p.Lex(0, len(p.Body))
	return p.Text
}
