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

// junitMessage says it twice, as some CI servers show the attribute and others the body.
type junitMessage struct {
	Message string `xml:"message,attr"`
	Body    string `xml:",chardata"`
}

func newJUnitMessage(text string) *junitMessage { return &junitMessage{Message: text, Body: text} }

// add takes the case's failures out of those by name.
func (s *junitSuite) add(c junitCase, failures map[string][]string) {
	switch {
	case c.Error != nil:
		s.Errors++
	case failures[c.Name] != nil:
		c.Failure = newJUnitMessage(strings.Join(failures[c.Name], "; "))
		s.Failures++
	}
	delete(failures, c.Name)
	s.Cases = append(s.Cases, c)
	s.Tests++
}

// WriteJUnit writes a test case for each system and claim.
func (r Report) WriteJUnit(w io.Writer) error {
	failures := map[string][]string{}
	for _, c := range r.Changes {
		if c.Regression {
			failures[c.Subject] = append(failures[c.Subject], c.Detail)
		}
	}
	suite := junitSuite{Name: "algent"}
	for i, s := range r.Systems {
		c := junitCase{Class: "system", Name: s.Name, Time: strconv.FormatFloat(r.Seconds[i], 'f', 3, 64)}
		if s.Error != "" {
			c.Error = newJUnitMessage(s.Error)
		}
		suite.add(c, failures)
	}
	for _, f := range r.Claims {
		if !f.AsRecorded {
			failures[f.ID] = append(failures[f.ID], NotAsRecorded(f))
		}
		suite.add(junitCase{Class: "claim", Name: f.ID}, failures)
	}
	for _, c := range r.Changes {
		if failures[c.Subject] != nil {
			suite.add(junitCase{Class: "missing", Name: c.Subject}, failures)
		}
	}
	text, err := xml.MarshalIndent(suite, "", "  ")
	if err != nil {
		return err
	}
	_, err = fmt.Fprintf(w, "%s%s\n", xml.Header, text)
	return err
}
