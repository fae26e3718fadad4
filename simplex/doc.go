// Package simplex solves sparse linear programs by the dual and the primal
// simplex method, and turns an interior-point answer into a vertex.
//
// A [Solver] keeps its basis, factors and pricing weights from call to call.
// [Solver.Solve] runs to the end, and [Solver.Step] makes one iteration. Between
// any two calls the model may be edited, and the solver goes on from where it
// was. It starts from nothing, from [Solver.SetBasis], from [Solver.Restore] or
// from [Solver.Crossover].
//
// Each row has a logical variable, which is minus its activity, so that the
// constraints read [A I]x = 0 and everything else is a bound. Where columns and
// rows share one numbering, n+i is the logical of row i.
//
// A status of Optimal, Infeasible or Unbounded has always passed [Config.Accept].
package simplex
