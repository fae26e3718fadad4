// Package lp stands in for gonum.org/v1/gonum/optimize/convex/lp. It has the same
// functions and the same error values, so a program switches by changing one import.
//
// It differs from gonum's package in these ways:
//
//   - A may have any shape and rank, and rows or columns of zeros. So ErrSingular,
//     ErrZeroRow and ErrZeroColumn are never returned, nor is ErrBland.
//   - A zero column of negative cost makes only a feasible problem unbounded.
//   - An initialBasic that is singular or infeasible is repaired.
//   - Nothing panics. Simplex returns an error for lengths that do not match, for
//     data that is not finite, and for a tol that is negative or NaN. Convert
//     returns nils, which Simplex refuses.
//   - Where several vertices are optimal, the two packages may choose differently.
//   - A problem that misses feasibility by a share of about 1e-9 may count as feasible.
//
// Package handle also takes bounds and inequalities as they are, gives the duals,
// and can be cancelled.
package lp

import gonum "gonum.org/v1/gonum/optimize/convex/lp"

// These are gonum's own values, and are returned unwrapped. So they can be compared
// with ==, also by code that still imports gonum's package.
var (
	ErrInfeasible = gonum.ErrInfeasible // no x ≥ 0 has Ax = b
	ErrUnbounded  = gonum.ErrUnbounded  // the objective falls without end
	ErrLinSolve   = gonum.ErrLinSolve   // rounding error defeated every method

	// These are here for programs that mention them.
	ErrBland      = gonum.ErrBland
	ErrSingular   = gonum.ErrSingular
	ErrZeroColumn = gonum.ErrZeroColumn
	ErrZeroRow    = gonum.ErrZeroRow
)
