//go:build slow

package catalog

import "testing"

func TestSlowAlteredClaimsInThreeDimensions(t *testing.T) {
	checkAltered(t, Conditional, map[string]func(c *claim){
		"ishii-generalized/entropy": func(c *claim) { c.Set = []string{"a22 = 2*k*A1*b3"} },
	})
	checkAltered(t, Refuted, map[string]func(c *claim){
		"euler-top/entropy":              func(c *claim) { c.Growth = "bounded" },
		"ishii-unconstrained/conditions": func(c *claim) { c.Family.Conditions[0] += " + a11" },
	})
}
