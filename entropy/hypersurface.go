package entropy

// Hypersurface describes hypersurfaces that the map contracts, and that behave alike.
type Hypersurface struct {
	Equation   string `json:"equation,omitempty"` // empty if none is short
	AtInfinity bool   `json:"at_infinity"`
	Count      int    `json:"count"`
	Degree     int    `json:"degree"` // of each
	// Cancellations are the steps at which its orbit causes a common factor.
	// Step 1 is the one that contracts it.
	Cancellations []int `json:"cancellations"`
	// ConfinedAt is the step that makes it a hypersurface again, or 0 if none of
	// those followed does.
	ConfinedAt int `json:"confined_at"`
	Followed   int `json:"steps_followed"`
}
