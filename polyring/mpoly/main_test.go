package mpoly

import (
	"flag"
	"log"
)

// The properties are seeded; -rapid.seed chooses other cases.
func init() {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		log.Fatal(err)
	}
}
