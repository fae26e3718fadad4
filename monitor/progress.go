package monitor

// A Progress follows a solve, as a progress bar does, and cannot stop it. It is
// called with a nil report when a phase begins, and then with some of the phase's
// reports: as many as cost little. A report is valid only during the call.
type Progress func(Phase, *Report)

// A Phase is a stretch of a solve. It lasts until the next one begins, or the
// solve ends. Another attempt goes through the phases again.
type Phase int8

// The phases, in their usual order.
const (
	Presolving   Phase = iota
	Ordering           // an interior-point method scales, orders, and finds its starting point
	Iterating          // by any method
	CrossingOver       // from an interior optimum to a vertex
)

// String returns "presolve", "ordering", "iterations" or "crossover".
func (p Phase) String() string {
	return wordAt(int(p), "presolve", "ordering", "iterations", "crossover")
}
