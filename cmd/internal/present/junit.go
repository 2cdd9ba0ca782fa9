package present

import (
	"encoding/xml"
	"fmt"
	"io"
	"strconv"
	"strings"
)

type junitSuite struct {
	XMLName  xml.Name    `xml:"testsuite"`
	Name     string      `xml:"name,attr"`
	Tests    int         `xml:"tests,attr"`
	Failures int         `xml:"failures,attr"`
	Errors   int         `xml:"errors,attr"`
	Cases    []junitCase `xml:"testcase"`
}

type junitCase struct {
	Class   string        `xml:"classname,attr"`
	Name    string        `xml:"name,attr"`
	Time    string        `xml:"time,attr,omitempty"`
	Failure *junitMessage `xml:"failure"`
	Error   *junitMessage `xml:"error"`
}

type junitMessage struct {
	Message string `xml:"message,attr"`
}

// WriteJUnit writes a test case for each system and claim.
func (r Report) WriteJUnit(w io.Writer) error {
	suite, failures := junitSuite{Name: "algent"}, map[string][]string{}
	for _, c := range r.Changes {
		if c.Regression {
			failures[c.Subject] = append(failures[c.Subject], c.Detail)
		}
	}
	add := func(c junitCase) {
		if c.Error != nil {
			suite.Errors++
		} else if messages := failures[c.Name]; messages != nil {
			c.Failure = &junitMessage{strings.Join(messages, "; ")}
			suite.Failures++
		}
		delete(failures, c.Name)
		suite.Cases = append(suite.Cases, c)
	}
	for i, s := range r.Systems {
		c := junitCase{Class: "system", Name: s.Name, Time: strconv.FormatFloat(r.Seconds[i], 'f', 3, 64)}
		if s.Error != "" {
			c.Error = &junitMessage{s.Error}
		}
		add(c)
	}
	for _, f := range r.Claims {
		if !f.AsRecorded {
			failures[f.ID] = append(failures[f.ID], NotAsRecorded(f))
		}
		add(junitCase{Class: "claim", Name: f.ID})
	}
	for _, c := range r.Changes {
		if failures[c.Subject] != nil {
			add(junitCase{Class: "missing", Name: c.Subject})
		}
	}
	suite.Tests = len(suite.Cases)
	text, err := xml.MarshalIndent(suite, "", "  ")
	if err != nil {
		return err
	}
	_, err = fmt.Fprintf(w, "%s%s\n", xml.Header, text)
	return err
}
