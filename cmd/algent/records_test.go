package main

import (
	"testing"

	"github.com/algent/algent/catalog"
	"github.com/algent/algent/entropy"
)

func TestFlagsForMapsDoNotFailTheLatticesOfTheCatalog(t *testing.T) {
	text, err := catalog.Text("liouville")
	if err != nil {
		t.Fatal(err)
	}
	options := entropy.Options{Engine: entropy.Singularity, Steps: new(2000)}
	for _, unnamed := range []bool{true, false} {
		record := new(app).record(t.Context(), reportItem{text: text, unnamed: unnamed}, options)
		if (record.Verdict == entropy.Polynomial) != unnamed || (record.Error == "") != unnamed {
			t.Errorf("as a part of the catalog %t: %s, %q", unnamed, record.Verdict, record.Error)
		}
	}
}
