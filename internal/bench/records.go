package main

import (
	"context"
	"encoding/csv"
	"fmt"
	"math"
	"os"
	"strconv"

	"github.com/dikin-lp/dikin/internal/textio"
)

// readRecords makes a solver of each column of a TSV file but the first, which names the models.
func readRecords(path string, scale float64) ([]solver, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // it was only read
	reader := csv.NewReader(file)
	reader.Comma = '\t'
	table, err := reader.ReadAll()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	if len(table) < 2 || len(table[0]) < 2 {
		return nil, fmt.Errorf("%s: want a heading and a row for each model, with tabs between the columns", path)
	}
	var solvers []solver
	for k, name := range table[0][1:] {
		times := make(map[string]float64)
		for _, row := range table[1:] {
			if text := row[k+1]; text != "-" {
				seconds, err := strconv.ParseFloat(text, 64)
				if err != nil || !isPositive(seconds) {
					return nil, fmt.Errorf("%s: model %q, column %q: %q is not a time in seconds", path, row[0], name, text)
				}
				times[row[0]] = scale * seconds
			}
		}
		solvers = append(solvers, solver{textio.Printable(name), true, func(_ context.Context, model string) outcome {
			if seconds, ok := times[modelName(model)]; ok {
				return outcome{seconds: seconds}
			}
			return outcome{failure: "-"}
		}})
	}
	return solvers, nil
}

func isPositive(x float64) bool { return x > 0 && !math.IsInf(x, 1) }
