// Package diagnose explains why a linear program has no optimum. It finds an
// irreducible set of conflicting bounds, the least change of bounds that ends
// all conflicts, and a direction of unbounded improvement with few variables.
//
// Each is read from a vertex of an auxiliary program, and then checked on the
// caller's own. The programs that it is given must be valid.
package diagnose
