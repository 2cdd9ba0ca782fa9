//go:build slow

package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/algent/algent/results"
)

func outputOf(t *testing.T, args ...string) []byte {
	t.Helper()
	var stdout, stderr bytes.Buffer
	if code := run(t.Context(), args, strings.NewReader(""), &stdout, &stderr); code != exitDone {
		t.Fatalf("%s exits with %d: %s", args[0], code, &stderr)
	}
	return stdout.Bytes()
}

// The reference counts are codimensions of orbit closures, from a separate program.
func TestSlowInvariantsOfTheReferenceSystems(t *testing.T) {
	text, err := os.ReadFile("testdata/invariants.json")
	if err != nil {
		t.Fatal(err)
	}
	var reference map[string]struct {
		Integrals         int
		Measure, Symbolic bool
	}
	if err := json.Unmarshal(text, &reference); err != nil {
		t.Fatal(err)
	}
	for name, want := range reference {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			var got results.Invariants
			if err := json.Unmarshal(outputOf(t, "invariants", name, "--json"), &got); err != nil {
				t.Fatal(err)
			}
			if len(got.Integrals) != want.Integrals || (len(got.Densities) > 0) != want.Measure || want.Symbolic && len(got.Set) > 0 {
				t.Errorf("got %+v, want %+v", got, want)
			}
			// Another seed than that of the search gives other primes.
			args := []string{"verify", name, "--seed=7", "--zero=0"}
			for flag, values := range map[string][]string{"set": got.Set, "integral": got.Integrals, "density": got.Densities} {
				for _, value := range values {
					args = append(args, "--"+flag+"="+value)
				}
			}
			for _, d := range got.Darboux {
				args = append(args, fmt.Sprintf("--zero=next(%[1]s) - (%[2]s)*(%[1]s)", d.Polynomial, d.Cofactor))
			}
			outputOf(t, args...)
		})
	}
}
