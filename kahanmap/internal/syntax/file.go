package syntax

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/algent/algent/internal/expr"
)

// ParseList reads expressions in t and n that are separated by commas, and may
// call the functions.
func ParseList(source *Source, functions map[string]bool) (list []*Expr, err error) {
	defer expr.Catch(&err)
	context := File{Clock: Usual, Functions: functions}
	return context.ParseFormulas(Text{Source: source, Tokens: Lex(source.Span(0, len(source.Text)))})
}

// SetIndependent takes the independent variable from the option, or else from
// the directive.
func (t *Text) SetIndependent(option string) error {
	directive, hasDirective := t.Directives["independent"]
	if option == "" && !hasDirective {
		return nil
	}
	typed := option
	if option == "" {
		typed = directive.String()
	}
	name, ok := singleName(strings.TrimPrefix(strings.TrimSpace(typed), `\`))
	if ok && !IsBuiltin(name) && !IsTranscendental(name) {
		t.Independent = name
		return nil
	}
	err := fmt.Errorf("the independent variable must be one name, such as z, and not %.40q", typed)
	if option == "" {
		return directive.Locate(err)
	}
	return err
}

func singleName(text string) (name string, ok bool) {
	source, err := NewSource("", text)
	if err != nil {
		return "", false
	}
	list, err := ParseList(source, nil)
	if err != nil || len(list) != 1 {
		return "", false
	}
	return list[0].Name, list[0].IsName(list[0].Name)
}

// Parse reads the text as a system.
//
// No word is reserved for arrays. So a text is read without them first, and with
// them only if it then holds something that would have no meaning.
func (t Text) Parse() (*File, error) {
	file, err := t.parse(false)
	if file != nil && file.Clock.IsLattice() {
		return file, err
	}
	if t.Time != "" || err == nil && !file.needsArrays() { // a program has arrays of its own
		return file, err
	}
	withArrays, arraysErr := t.parse(true)
	if arraysErr == nil || err == nil || t.Tokens.ShowArrays() {
		return withArrays, arraysErr
	}
	return nil, err
}

func (t Text) parse(hasArrays bool) (file *File, err error) {
	defer expr.Catch(&err)
	t.Tokens.Check()
	file = &File{Text: t.Clone(), HasArrays: hasArrays, names: map[string]bool{}}
	if hasArrays {
		file.Tokens = splitChains(joinDots(file.Tokens))
		file.subscripts = newSubscripter(file.Tokens, t.Independent)
		file.Tokens = file.subscripts.attach(file.Tokens)
	}
	file.Tokens = splitTuples(file.Tokens, hasArrays).NameComponents()
	if hasArrays || !file.findLattice() {
		file.readClock()
	}
	file.moving = movingNames(file.Tokens)
	tokens := file.setAsideInitialValues(file.Tokens)
	for _, token := range tokens {
		if token.IsName() {
			file.names[token.Text] = true
		}
	}
	file.Functions = functionNames(tokens, file.Clock)
	if hasArrays {
		file.words = arrayWordsIn(tokens)
	}
	file.newParser(file.Source, tokens).statements(file, "")
	file.Tokens = nil
	return file, nil
}

// readClock finds the names of time and of the index, and brings their notations to one.
func (f *File) readClock() {
	clock, named := f.findClock()
	f.Clock = clock
	f.TimeUnnamed = f.TimeUnnamed || !named && slices.ContainsFunc(f.Tokens, isTypedPrime)
	f.checkClock()
	f.Tokens = markIndex(f.Tokens, clock.Index)
	if f.Time == "" { // in a program, dx/dt is a quotient
		f.Tokens = rewriteLeibniz(f.Tokens, clock.Time)
	}
}

// isTypedPrime tells a prime from a dot, which always means time.
func isTypedPrime(t Token) bool {
	if !t.Is("'") {
		return false
	}
	typed := t.Source.Text[t.From:t.To]
	return len(typed) == 1 && spellings[typed[0]] != "" || strings.Contains(string(typed), `\prime`)
}

func (f *File) checkClock() {
	place := f.Start()
	if f.Clock.Time == Usual.Index && f.Clock.Index == Usual.Index {
		place.Failf("n counts the steps, so it cannot be time; give time another name")
	}
	if f.Clock.Time == "h" {
		place.Failf("h is the step size, so it cannot be time; give time another name")
	}
	occurs := func(t Token) bool { return t.IsName() && strings.Contains(t.Text, f.Independent) }
	isOwnName := !slices.Contains([]string{"", Usual.Time, Usual.Index}, f.Independent)
	if isOwnName && !slices.ContainsFunc(f.Tokens, occurs) {
		f.Caution(place, "the independent variable %s does not occur in the equations", f.Independent)
	}
}

// adopt brings the tokens of a formula about the file to the file's notation.
func (f *File) adopt(text Text) Tokens {
	text.Tokens.Check()
	tokens := text.Tokens
	if f.HasArrays {
		tokens = joinDots(tokens)
		tokens = f.subscripts.with(tokens).attach(tokens)
	}
	for range 2 { // the second round is for A[1][2]
		tokens = nameComponents(tokens, func(name string) bool { return f.moving[name] || f.Functions[name] })
	}
	if f.Clock.IsLattice() {
		return markSites(tokens, f.Clock)
	}
	return rewriteLeibniz(f.aliasClock(tokens), f.Clock.Time)
}

// ParseSetting reads definitions that are to override those of the file.
func (f *File) ParseSetting(text Text) (setting *File, err error) {
	defer expr.Catch(&err)
	tokens := f.adopt(text)
	setting = &File{Text: text.Clone(), Clock: f.Clock, Functions: functionNames(tokens, f.Clock), words: f.words}
	if f.HasArrays {
		maps.Copy(setting.Functions, f.Functions)
	}
	setting.newParser(text.Source, tokens).statements(setting, "")
	return setting, nil
}

// ParseFormulas reads expressions about the file that are separated by commas.
func (f *File) ParseFormulas(text Text) (list []*Expr, err error) {
	defer expr.Catch(&err)
	p := f.newParser(text.Source, f.adopt(text))
	p.brackets = 1
	list = append(list, p.sum())
	for p.accept(",") {
		p.refuseDecimalComma()
		list = append(list, p.sum())
	}
	if p.peek().Kind != EndToken {
		p.unexpected("an operator")
	}
	return list, nil
}

// functionNames finds definitions such as H(x, y) = ..., because a later H(...)
// must then be read as a call and not as a product.
func functionNames(ts Tokens, clock Clock) map[string]bool {
	functions := map[string]bool{}
	for i, t := range ts {
		if !t.IsName() || !ts.At(i+1).Is("(") || i > 0 && !ts[i-1].Is("\n", ";", ",", "{") {
			continue
		}
		end := ts.formalsEnd(i)
		argument := ts.argument(i + 1)
		isClock := argument != "" && argument == clock.Time || ts.isIndexAt(i+1, clock)
		if ts.At(end).Is("=") && !isClock {
			functions[t.Text] = true
		}
	}
	return functions
}
