package main

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/algent/algent/catalog"
	"github.com/algent/algent/kahanmap"
)

// request is the form of the page. Apart from Action and System, each field is the
// flag of that name, and is empty if the flag is not given.
type request struct {
	Action      string   `json:"action"` // a command, or "read"
	System      string   `json:"system"` // a catalog name, or the equations
	Set         []string `json:"set"`
	Time        string   `json:"time"`
	Start       string   `json:"start"`
	Independent string   `json:"independent"`
	As          string   `json:"as"`
	Method      string   `json:"method"`
	New         string   `json:"new"`
	Direction   string   `json:"direction"`
	Steps       string   `json:"steps"`
	In          string   `json:"in"`
	Explain     string   `json:"explain"`
	Degree      string   `json:"degree"`
	For         string   `json:"for"`
}

// text returns the equations, and their name if they have one.
func (r request) text() (text, name string) {
	text, err := catalog.Text(r.System)
	if err != nil {
		return r.System, ""
	}
	return text, r.System
}

func (r request) parse(set ...string) (*kahanmap.System, error) {
	text, name := r.text()
	options := kahanmap.Options{
		Name: name, Set: set, Time: kahanmap.TimeMode(r.Time), Start: r.Start, Independent: r.Independent, As: kahanmap.Meaning(r.As),
		Method: kahanmap.Method(r.Method), Direction: kahanmap.Direction(r.Direction),
	}
	if r.New != "" {
		options.New = []string{r.New}
	}
	return kahanmap.Parse(text, options)
}

// count reads a field that holds a whole number. It is 0 if the field is empty.
func count(field, text string) (int, error) {
	n, err := strconv.Atoi(cmp.Or(text, "0"))
	if err != nil || text != "" && n < 1 {
		return 0, fmt.Errorf("%s must be a whole number from 1, not %q", field, text)
	}
	return n, nil
}

// flag writes an option of the command line, or nothing if it has no value.
func flag(name, value string) string {
	if value == "" {
		return ""
	}
	return "--" + name + "=" + quoted(value)
}

// command writes the line for a POSIX shell that gives the same result, given the action's own flags.
func (r request) command(flags ...string) string {
	var words []string
	for _, setting := range r.Set {
		words = append(words, flag("set", setting))
	}
	words = append(words, flag("time", r.Time), flag("start", r.Start), flag("independent", r.Independent), flag("as", r.As))
	words = append(words, flag("method", r.Method), flag("new", r.New), flag("direction", r.Direction))
	words = slices.DeleteFunc(append(words, flags...), func(word string) bool { return word == "" })
	if strings.HasPrefix(r.System, "-") {
		words = append(words, "--", quoted(r.System))
	} else {
		words = slices.Insert(words, 0, quoted(r.System))
	}
	return "algent " + r.Action + " " + strings.Join(words, " ")
}

// quoted makes text one word for a shell, which then expands nothing in it.
func quoted(text string) string {
	const plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_.,/+="
	switch {
	case text != "" && text[0] != '=' && strings.Trim(text, plain) == "":
		return text
	case strings.Contains(text, "'") && !strings.ContainsAny(text, "\"$`\\!"):
		return `"` + text + `"` // primes are common, and read best so
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}
