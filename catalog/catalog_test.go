package catalog

import (
	"slices"
	"strings"
	"testing"

	"github.com/algent/algent/entropy"
	"github.com/algent/algent/kahanmap"
)

func TestEverySystemReadsCleanly(t *testing.T) {
	for _, name := range Names() {
		system, err := claim{ID: name, System: name}.system(0)
		if err != nil {
			t.Fatal(err)
		}
		if d := system.Describe(); d.Title == "" || d.Source == "" || d.Warnings != nil {
			t.Errorf("%s has the title %q, the source %q and the warnings %q", name, d.Title, d.Source, d.Warnings)
		}
	}
}

func TestEverySystemOfThePaperHasAClaim(t *testing.T) {
	claims, err := loadClaims()
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range Names() {
		text, _ := Text(name)
		system, _ := kahanmap.Parse(text, kahanmap.Options{})
		if strings.HasPrefix(system.Describe().Source, "Celledoni") != slices.ContainsFunc(claims, func(c claim) bool { return c.System == name }) {
			t.Errorf("%s: its source and the claims disagree", name)
		}
	}
}

func TestNearestName(t *testing.T) {
	for typed, want := range map[string]string{"ishi": "ishii", "Nambu": "nambu", "euler": "euler-top", "painlve1": "painleve1", "../claims": ""} {
		if _, err := Text(typed); err == nil || !strings.HasSuffix(err.Error(), want+"?") {
			t.Errorf("%s gives %v", typed, err)
		}
	}
}

// checkAltered expects one status of some claims, each altered in its own way.
func checkAltered(t *testing.T, want Status, alterations map[string]func(c *claim)) {
	claims, err := loadClaims()
	if err != nil {
		t.Fatal(err)
	}
	var altered []claim
	for id, alter := range alterations {
		c := claims[slices.IndexFunc(claims, func(c claim) bool { return c.ID == id })]
		alter(&c)
		altered = append(altered, c)
	}
	paper, err := checkClaims(t.Context(), altered, entropy.Options{Trials: 1}, nil)
	if err != nil || len(paper.Findings) != len(altered) {
		t.Fatal(err)
	}
	for _, f := range paper.Findings {
		if f.Status != want || f.AsRecorded {
			t.Errorf("%+v", f)
		}
	}
}

func TestAlteredParameterIsSolvedFor(t *testing.T) {
	checkAltered(t, Conditional, map[string]func(c *claim){
		"painleve4-frozen-i-h1/entropy":   func(c *claim) { c.Set = []string{"c = 3"} },
		"painleve4-autonomized-i/entropy": func(c *claim) { c.Growth = "polynomial" },
	})
}

func TestAlteredClaimsFail(t *testing.T) {
	change := func(text *string, from, to string) {
		if !strings.Contains(*text, from) {
			t.Fatalf("%s has no %s", *text, from)
		}
		*text = strings.Replace(*text, from, to, 1)
	}
	checkAltered(t, Refuted, map[string]func(c *claim){
		"riccati-matrix-2x1/entropy":  func(c *claim) { c.Growth = "bounded" },
		"nambu/integrals":             func(c *claim) { change(&c.Integrals[1], "4*h", "5*h") },
		"suslov-3/integral":           func(c *claim) { change(&c.Integrals[0], "h/4", "h/3") },
		"painleve1-order3/integral":   func(c *claim) { change(&c.Integrals[0], "A*t", "2*A*t") },
		"nambu/measure":               func(c *claim) { change(&c.Densities[0], ")^2", ")^3") },
		"painleve1-order4/measure":    func(c *claim) { change(&c.Densities[0], "3*h^2", "2*h^2") },
		"ishii-unconstrained/volume":  func(c *claim) { c.Set = []string{"a11 = 0", "a22 = 0", "c2 = 0", "b3 = 0"} },
		"painleve1/recurrence":        func(c *claim) { change(&c.Zero[0], "3*h^2", "4*h^2") },
		"manin-asymmetric/manin":      func(c *claim) { c.Manin.First, c.Manin.Second = c.Manin.Second, c.Manin.First },
		"manin-symmetric/manin":       func(c *claim) { change(&c.Manin.First[0], "3*b", "2*b") },
		"manin-symmetric-c3b/manin":   func(c *claim) { change(&c.Manin.Pencil[0], "h/3", "h/2") },
		"manin-asymmetric/involution": func(c *claim) { change(&c.Define[len(c.Define)-1], "12*x", "11*x") },
		"ishii-generalized/integrals": func(c *claim) { change(&c.Integrals[1], "24", "12") },
		"cubic-hamiltonian/measure":   func(c *claim) { change(&c.Define[2], "h/2", "h/3") },
		"riccati-scalar/map":          func(c *claim) { change(&c.Zero[0], "- a(t)", "+ a(t)") },
	})
}
