package results

import "github.com/algent/algent/kahanmap/invariants"

// Invariants is the JSON object of the command invariants.
type Invariants struct {
	Format int `json:"format"`
	Discretization
	Integrals       []string  `json:"integrals"`
	Densities       []string  `json:"densities"`
	SecondIterate   []string  `json:"second_iterate"`
	SignedDensities []string  `json:"signed_densities"`
	Darboux         []Darboux `json:"darboux"`
	// OtherDarboux holds the polynomials whose cofactors are too long to write.
	OtherDarboux []string `json:"other_darboux"`
	Degree       int      `json:"degree"`
	Set          []string `json:"set"`
	Count        int      `json:"count"`
	Shown        int      `json:"shown"`
	Complete     bool     `json:"complete"`
	Period       *int     `json:"period"`
	ZeroEntropy  *string  `json:"zero_entropy"`
	Searched     []string `json:"searched"`
	Notes        []string `json:"notes"`
}

// Darboux is a polynomial P and its cofactor C, with P(f(x)) = C(x)·P(x).
type Darboux struct {
	Polynomial string `json:"polynomial"`
	Cofactor   string `json:"cofactor"`
}

// NewInvariants returns the object for a result. An empty list is never null.
func NewInvariants(r *invariants.Result) Invariants {
	list := func(texts []string) []string { return append([]string{}, texts...) }
	object := Invariants{
		Format:          Format,
		Integrals:       list(r.Integrals),
		Densities:       list(r.Densities),
		SecondIterate:   list(r.SecondIterate),
		SignedDensities: list(r.SignedDensities),
		Darboux:         []Darboux{},
		OtherDarboux:    []string{},
		Degree:          r.Degree,
		Set:             list(r.Set),
		Count:           r.Count,
		Shown:           r.Shown,
		Complete:        r.Complete,
		Searched:        list(r.Searched),
		Notes:           list(r.Notes),
	}
	for _, d := range r.Darboux {
		if d.Cofactor == "" {
			object.OtherDarboux = append(object.OtherDarboux, d.Polynomial)
		} else {
			object.Darboux = append(object.Darboux, Darboux{Polynomial: d.Polynomial, Cofactor: d.Cofactor})
		}
	}
	if r.Period > 0 {
		object.Period = &r.Period
	}
	if r.ZeroEntropy != "" {
		object.ZeroEntropy = &r.ZeroEntropy
	}
	return object
}
