package catalog

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strings"

	"github.com/algent/algent/kahanmap"
)

// claim is a statement of the paper, with what it takes to test it.
type claim struct {
	ID      string   `json:"id"`
	Section string   `json:"section"`
	System  string   `json:"system"`
	Says    string   `json:"says"`
	Set     []string `json:"set"`
	Define  []string `json:"define"` // further lines of the system, for the formulas to use

	Growth       string   `json:"growth"` // bounded, polynomial, exponential or unstated
	Integrals    []string `json:"integrals"`
	Densities    []string `json:"densities"`
	NotDensities []string `json:"not_densities"`
	Zero         []string `json:"zero"`
	Manin        *manin   `json:"manin"`
	Family       *family  `json:"family"`

	// Recorded is only ever compared with the outcome.
	Recorded struct {
		Status Status `json:"status"`
		Detail string `json:"detail"`
	} `json:"recorded"`
}

func loadClaims() ([]claim, error) {
	entries, err := files.ReadDir("claims")
	if err != nil {
		return nil, err
	}
	var claims []claim
	for _, entry := range entries {
		text, err := files.ReadFile("claims/" + entry.Name())
		if err != nil {
			return nil, err
		}
		var section []claim
		decoder := json.NewDecoder(bytes.NewReader(text))
		decoder.DisallowUnknownFields()
		if err := decoder.Decode(&section); err != nil {
			return nil, fmt.Errorf("%s: %w", entry.Name(), err)
		}
		claims = append(claims, section...)
	}
	return claims, nil
}

func (c claim) system(seed uint64, more ...string) (*kahanmap.System, error) {
	text, err := Text(c.System)
	if err != nil {
		return nil, err
	}
	text += strings.Join(c.Define, "\n") + "\n" + strings.Join(more, "\n")
	return kahanmap.Parse(text, kahanmap.Options{Name: c.ID, Set: c.Set, Seed: seed})
}
