package main

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"unicode"

	"github.com/algent/algent/cmd/internal/present"
	"github.com/algent/algent/entropy"
	"github.com/algent/algent/entropy/solve"
	"github.com/algent/algent/kahanmap"
	"github.com/algent/algent/kahanmap/invariants"
	"github.com/algent/algent/results"
)

func jsonOf[T any](object T) (string, error) {
	var text strings.Builder
	err := results.WriteJSON(&text, object)
	return text.String(), err
}

func (r request) analyze(ctx context.Context, system *kahanmap.System, progress func(string)) (message, error) {
	steps, err := count("steps", r.Steps)
	if err != nil {
		return message{}, err
	}
	options := entropy.Options{Memory: engineBytes, Explain: r.Explain != "", In: r.In}
	if steps > 0 {
		options.Steps = &steps
	}
	options.Progress = func(engine entropy.Engine, step int) {
		if engine == entropy.Iterate {
			progress(fmt.Sprintf("Iterating: step %d", step))
		} else {
			progress(fmt.Sprintf("Counting singularities to step %d", step))
		}
	}
	result, stopped := entropy.Analyze(ctx, system, options)
	if result == nil {
		return message{}, stopped
	}
	record := present.NewAnalysis(results.NameOf(system), system, options, result)
	if stopped != nil {
		record.Error = stopped.Error()
	}
	flags := []string{flag("steps", r.Steps), flag("in", r.In)}
	if options.Explain {
		flags = append(flags, "--explain")
	}
	var html strings.Builder
	htmlErr := present.AnalysisHTML(&html, record)
	json, jsonErr := jsonOf(record.Record)
	latex := present.AnalysisLaTeX(record)
	return message{Result: html.String(), JSON: json, LaTeX: latex, Command: r.command(flags...)}, errors.Join(htmlErr, jsonErr)
}

func (r request) invariants(ctx context.Context, system *kahanmap.System, progress func(string)) (message, error) {
	degree, err := count("the degree", r.Degree)
	if err != nil {
		return message{}, err
	}
	result, err := invariants.Find(ctx, system, invariants.Options{
		Degree: degree,
		Memory: engineBytes,
		Progress: func(stage string, done, total int) {
			progress(fmt.Sprintf("Working: %s, %d of %d", stage, done+1, max(total, done+1)))
		},
	})
	if err != nil {
		return message{}, err
	}
	var html strings.Builder
	htmlErr := present.InvariantsHTML(&html, result)
	object := results.NewInvariants(result)
	object.Discretization = results.DiscretizationOf(system)
	json, jsonErr := jsonOf(object)
	latex, latexErr := kahanmap.TranslateAll(kahanmap.LaTeX, present.WithMethod(system.Describe(), present.InvariantGroups(result))...)
	answer := message{Result: html.String(), JSON: json, LaTeX: latex, Command: r.command(flag("degree", r.Degree))}
	return answer, errors.Join(htmlErr, jsonErr, latexErr)
}

// names returns the parameters to solve for.
func (r request) names() []string {
	return strings.FieldsFunc(r.For, func(letter rune) bool { return letter == ',' || unicode.IsSpace(letter) })
}

func (r request) solve(ctx context.Context, system *kahanmap.System, progress func(string)) (message, error) {
	steps, err := count("steps", r.Steps)
	if err != nil {
		return message{}, err
	}
	found, err := solve.Classify(ctx, system, r.names(), solve.Options{
		Steps:    steps,
		Memory:   engineBytes,
		Progress: func(step int) { progress(fmt.Sprintf("Looking for drops at step %d", step)) },
		Searched: func(done, known int) { progress(fmt.Sprintf("Searched within %d of %d families", done, known)) },
	})
	if err != nil {
		return message{}, err
	}
	var html strings.Builder
	htmlErr := present.ClassificationHTML(&html, found, system.Describe().Parameters)
	object := results.NewClassification(found)
	object.Discretization = results.DiscretizationOf(system)
	json, jsonErr := jsonOf(object)
	latex, latexErr := kahanmap.TranslateAll(kahanmap.LaTeX, present.WithMethod(system.Describe(), present.FamilyFormulas(found))...)
	command := r.command(flag("steps", r.Steps), flag("for", strings.Join(r.names(), ",")))
	return message{Result: html.String(), JSON: json, LaTeX: latex, Command: command}, errors.Join(htmlErr, jsonErr, latexErr)
}
