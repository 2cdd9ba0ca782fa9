package results

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/algent/algent/catalog"
	"github.com/algent/algent/entropy"
)

// Report is the results of many systems, and the content of results.json.
type Report struct {
	Format  int               `json:"format"`
	Version string            `json:"version"` // of the program
	Seed    uint64            `json:"seed"`
	Systems []Record          `json:"systems"`
	Claims  []catalog.Finding `json:"claims,omitempty"`
}

// checkFormat reads the version alone, since a newer file may differ in anything else.
func checkFormat(text []byte) error {
	var head struct {
		Format *int `json:"format"`
	}
	switch err := json.Unmarshal(text, &head); {
	case err != nil:
		return damaged(text, err)
	case head.Format == nil || *head.Format < 1:
		return errors.New("it is damaged or is not algent's: it has no format version")
	case *head.Format > Format:
		return fmt.Errorf("it has format %d, which is newer than this program's format %d; upgrade algent", *head.Format, Format)
	}
	return nil
}

func damaged(text []byte, err error) error {
	syntax, isSyntax := errors.AsType[*json.SyntaxError](err)
	if isSyntax && bytes.Count(text, []byte("\n")) > 1 {
		before := text[:min(int(syntax.Offset), len(text))]
		return fmt.Errorf("it is damaged at line %d: %w", 1+bytes.Count(before, []byte("\n")), err)
	}
	return fmt.Errorf("it is damaged: %w", err)
}

func (r Record) lacksDegrees() bool {
	return slices.Contains(r.Degrees, nil) || len(r.Degrees) == 0 && r.Error == ""
}

// ParseReport reads a results.json.
func ParseReport(text []byte) (*Report, error) {
	// Windows tools add a byte-order mark, or save as UTF-16.
	text, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), text)
	if err != nil {
		return nil, damaged(nil, err)
	}
	if err := checkFormat(text); err != nil {
		return nil, err
	}
	var report Report
	if err := json.Unmarshal(text, &report); err != nil {
		return nil, damaged(text, err)
	}
	if len(report.Systems) == 0 {
		return nil, errors.New("it is damaged or is not a results.json: it lists no systems")
	}
	seen := map[string]bool{}
	for i, r := range report.Systems {
		switch {
		case r.Name == "" || seen[r.Name]:
			return nil, fmt.Errorf("it is damaged: system number %d has no name of its own", i+1)
		case r.lacksDegrees() || slices.ContainsFunc(r.Directions, Record.lacksDegrees):
			return nil, fmt.Errorf("it is damaged: %q lacks degrees", r.Name)
		case !slices.Contains([]entropy.Verdict{entropy.Polynomial, entropy.Exponential, entropy.Inconclusive}, r.Verdict):
			return nil, fmt.Errorf("it is damaged: %q has the verdict %q", r.Name, r.Verdict)
		}
		seen[r.Name] = true
	}
	return &report, nil
}
