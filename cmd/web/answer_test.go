package main

import (
	"strings"
	"testing"
)

func ask(t *testing.T, r request) (last message, earlier []message) {
	last = r.answer(t.Context(), func(m message) { earlier = append(earlier, m) })
	if !last.Last {
		t.Errorf("the answer to %+v is not marked as the last", r)
	}
	return last, earlier
}

func TestAnalyze(t *testing.T) {
	last, earlier := ask(t, request{Action: "analyze", System: "lyness", Set: []string{"a=1"}, Steps: "20", Explain: "true"})
	if last.Fault != nil {
		t.Fatal(last.Fault.Message)
	}
	for text, want := range map[string]string{
		earlier[0].Reading:  "<mi>a</mi>",
		earlier[1].Progress: "step",
		last.Result:         "The growth is bounded",
		last.JSON:           `"degrees": [1, 2, 2, 2, 2, 1,`,
		last.LaTeX:          `d_{n} &= d_{n-5}`,
		last.Command:        "algent analyze lyness --set=a=1 --steps=20 --explain",
	} {
		if !strings.Contains(text, want) {
			t.Errorf("%q is missing from\n%s", want, text)
		}
	}
}

func TestLattice(t *testing.T) {
	last, earlier := ask(t, request{Action: "analyze", System: "u_12 - u = p[n+1]/u_1 - p[n]/u_2", Direction: "+-", Steps: "12"})
	if last.Fault != nil {
		t.Fatal(last.Fault.Message)
	}
	for text, want := range map[string]string{
		earlier[0].Reading: "A lattice equation for",
		last.Result:        "not proved",
		last.JSON:          `"degrees": [1, 2, 5, 10,`,
		last.LaTeX:         `u_{n+1,m+1}`,
		last.Command:       "--direction=+-",
	} {
		if !strings.Contains(text, want) {
			t.Errorf("%q is missing from\n%s", want, text)
		}
	}
}

func TestAs(t *testing.T) {
	last, _ := ask(t, request{Action: "analyze", System: "xp = x**2 + c", As: "map", Steps: "4"})
	if !strings.Contains(last.JSON, `"degrees": [1, 2, 4, 8, 16]`) || !strings.Contains(last.Command, "--as=map") {
		t.Errorf("got %+v", last)
	}
}

func TestReadOffersTheParameters(t *testing.T) {
	last, _ := ask(t, request{Action: "read", System: "c = 2/h; x' = c x^2 + a(t)", Set: []string{"gone=1"}})
	var got []string
	for _, p := range last.Parameters {
		got = append(got, p.Name+":"+p.Value)
	}
	if want := "c:2/h h:generic a(t):generic"; strings.Join(got, " ") != want {
		t.Errorf("got %q, want %s", got, want)
	}
}

func TestFaults(t *testing.T) {
	for _, c := range []struct {
		request request
		message string
		marked  string
	}{
		{request{Action: "analyze", System: "x' = y\ny' = θ + 12xy + 1"}, "line 2, column 12", "xy"},
		{request{Action: "analyze", System: "x' = 1 +"}, "the line ends", " "},
		{request{Action: "analyze", System: "lyness", Set: []string{"a=)"}}, "the setting", ""},
		{request{Action: "analyze", System: "lyness", Steps: "-1"}, "steps must be", ""},
		{request{Action: "analyze", System: "lyness", Steps: "99999"}, "limit", ""},
		{request{Action: "invariants", System: "liouville"}, "lattice equation", ""},
		{request{Action: "scan", System: "lyness"}, "no action", ""},
	} {
		last, _ := ask(t, c.request)
		f := last.Fault
		if f == nil || !strings.Contains(f.Message, c.message) || f.Marked != c.marked {
			t.Errorf("%+v gives %+v", c.request, f)
		} else if whole := f.Before + f.Marked + f.After; c.marked != "" && whole != c.request.System+" " {
			t.Errorf("the parts of the fault make %q", whole)
		}
	}
}

func TestCommandIsQuoted(t *testing.T) {
	for system, want := range map[string]string{
		"x' = x^2":         `algent analyze "x' = x^2"`,
		"x' = x^2 # $(ls)": `algent analyze 'x'\'' = x^2 # $(ls)'`,
		"-x[n+1] = x[n]^2": `algent analyze -- '-x[n+1] = x[n]^2'`,
	} {
		if got := (request{Action: "analyze", System: system}).command(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestFieldsFollowTheSize(t *testing.T) {
	const chain = "x[i]' = a[i]*x[i]^2, i = 1..N"
	names := func(set ...string) string {
		last, _ := ask(t, request{Action: "read", System: chain, Set: set})
		var list []string
		for _, p := range last.Parameters {
			list = append(list, p.Name+map[bool]string{true: " (size)"}[p.IsSize])
		}
		return strings.Join(list, ", ")
	}
	if got := names(); got != "N (size)" {
		t.Errorf("without a size the fields are %s", got)
	}
	if got := names("N=2", "a7=1"); got != "N (size), a1, a2, h" {
		t.Errorf("with N = 2 the fields are %s", got)
	}
}
