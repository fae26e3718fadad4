// Package activeset solves small dense linear programs from a given point or
// working set. It suits a sequence of programs, each near the last: a Solver
// keeps its storage, and a second solve of the same size allocates nothing.
//
// The method is that of NAG's routine e04mf. It treats bounds and rows alike as
// constraints, holds an independent working set of them at their bounds, and
// moves downhill in the null space of that set until another constraint stops
// it. When no such move is left, the Lagrange multipliers either prove the point
// optimal or name a constraint to let go. The function that falls is the sum of
// infeasibilities until the point is feasible, and the objective from then on.
//
// With m rows and n columns, an iteration takes O(mn) operations and the solver
// holds mn + 2·min(m+1, n)² numbers.
//
// The factorisation is from Gill, Murray, Saunders and Wright, "Procedures for
// optimization problems with a mixture of bounds and general linear constraints"
// (1984), and the guard against cycling from the same authors' "A practical
// anti-cycling procedure for linearly constrained optimization" (1989).
package activeset
