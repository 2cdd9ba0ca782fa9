package entropy

// Hypersurface describes hypersurfaces that the map contracts, and that behave alike.
type Hypersurface struct {
	// Equation is that of all of them together, in the system language. It is empty
	// at infinity, and where the degree is high or the formulas are too long.
	Equation   string `json:"equation,omitempty"`
	AtInfinity bool   `json:"at_infinity"`
	Count      int    `json:"count"`  // over the complex numbers
	Degree     int    `json:"degree"` // of each
	// Cancellations are the steps at which its orbit causes a common factor.
	// Step 1 is the one that contracts it.
	Cancellations []int `json:"cancellations"`
	// ConfinedAt is the step that makes it a hypersurface again, or 0 if none of
	// those followed does.
	ConfinedAt int `json:"confined_at"`
	Followed   int `json:"steps_followed"`
	// Pattern lists the values that the variables take along its orbit, as in
	// "x takes the values 0, ∞², ∞², 0". A superscript is the order of a zero or a
	// pole. A finite value is "*" if it depends on the point of the hypersurface,
	// and "const" if it does not but has no short formula.
	Pattern string `json:"pattern"`
}

// explain returns the hypersurfaces as the first trial found them.
func (c *counting) explain() ([]Hypersurface, error) {
	if len(c.degrees) == 1 {
		return nil, c.reason
	}
	found, err := c.counters[0].Explain()
	if err != nil {
		return nil, err
	}
	hypersurfaces := []Hypersurface{}
	for _, x := range found {
		hypersurfaces = append(hypersurfaces, Hypersurface{
			Equation:      x.Equation,
			AtInfinity:    x.AtInfinity,
			Count:         x.Count,
			Degree:        x.Degree,
			Cancellations: append([]int{}, x.Cancellations...),
			ConfinedAt:    x.ConfinedAt,
			Followed:      x.Followed,
			Pattern:       x.Pattern,
		})
	}
	return hypersurfaces, nil
}
