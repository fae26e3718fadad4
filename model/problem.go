// Package model holds the plain values that every other package shares: a
// linear program, its matrix, a solution and a status. It also holds the one
// check of an answer against a program.
//
// A linear program is
//
//	minimise or maximise  cᵀx + f   subject to   lA ≤ Ax ≤ uA,   lx ≤ x ≤ ux
//
// where a missing bound is an infinity. Indices start at 0.
package model

import "strconv"

// Sense is the direction of optimisation.
type Sense int8

// The two senses. The zero value minimises.
const (
	Minimize Sense = iota
	Maximize
)

// String returns "minimize" or "maximize".
func (s Sense) String() string {
	if s == Maximize {
		return "maximize"
	}
	return "minimize"
}

// Sign is the factor that turns an objective of this sense into one to minimise.
func (s Sense) Sign() float64 {
	if s == Maximize {
		return -1
	}
	return 1
}

// A Problem is a linear program. Nothing in this module changes a Problem that
// it is given.
type Problem struct {
	Name     string
	Sense    Sense
	Cost     []float64 // c
	Constant float64   // f
	A        Matrix

	ColLower, ColUpper []float64 // lx, ux
	RowLower, RowUpper []float64 // lA, uA

	// Names are optional: each slice is nil or complete, and an entry may be empty.
	ObjectiveName      string
	ColNames, RowNames []string
}

// ColName returns the name of column j, or "C" and its position from 1 if it has none.
func (p *Problem) ColName(j int) string { return nameOr(p.ColNames, j, "C") }

// RowName returns the name of row i, or "R" and its position from 1 if it has none.
func (p *Problem) RowName(i int) string { return nameOr(p.RowNames, i, "R") }

func nameOr(names []string, k int, prefix string) string {
	if k < len(names) && names[k] != "" {
		return names[k]
	}
	return prefix + strconv.Itoa(k+1)
}

// Objective returns cᵀx + f.
func (p *Problem) Objective(x []float64) float64 {
	objective := p.Constant
	for j, c := range p.Cost {
		objective += c * x[j]
	}
	return objective
}
