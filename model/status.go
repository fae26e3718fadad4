package model

// Status is the outcome of a solve. Optimal, Feasible, Infeasible and Unbounded
// are proved on the user's model; the others claim nothing about it.
type Status int8

// The outcomes of a solve.
const (
	Unsolved              Status = iota // no solve took place
	Optimal                             // the point is optimal
	Feasible                            // the point is feasible, and no more was asked
	Infeasible                          // no point is feasible, as Solution.Farkas shows
	Unbounded                           // the objective improves for ever along Solution.Ray
	InfeasibleOrUnbounded               // the model seems one or the other, without a proof
	Suboptimal                          // the point is near an optimum, but not within the tolerance
	NoProgress                          // the method stalled far from an optimum
	IterationLimit                      // the iterations ran out
	TimeLimit                           // the time limit or the context's deadline passed
	Interrupted                         // the context was cancelled
	Stopped                             // the monitor asked to stop
	MemoryLimit                         // the factor would not fit in the memory allowed
)

var statusNames = []string{
	"unsolved", "optimal", "feasible", "infeasible", "unbounded", "infeasible-or-unbounded",
	"suboptimal", "no-progress", "iteration-limit", "time-limit", "interrupted", "stopped", "memory-limit",
}

// String returns the status in lower case, with hyphens between words.
func (s Status) String() string { return nameIn(statusNames, int(s)) }

// Proved reports whether the status is a verified statement about the model.
func (s Status) Proved() bool { return Optimal <= s && s <= Unbounded }

func nameIn(names []string, k int) string {
	if k < 0 || k >= len(names) {
		return "unknown"
	}
	return names[k]
}
