package ipm

import (
	"math"
	"time"

	"github.com/dikin-lp/dikin/internal/cputime"
	"github.com/dikin-lp/dikin/monitor"
)

// clocks is a reading of both clocks. They only report, and never steer.
type clocks struct {
	cpu  time.Duration
	wall time.Time
}

func readClocks() clocks { return clocks{cputime.Used(), time.Now()} }

// charge adds the time since began to a phase, and returns the present.
func charge(cpu, wall *time.Duration, began clocks) clocks {
	now := readClocks()
	*cpu += now.cpu - began.cpu
	*wall += now.wall.Sub(began.wall)
	return now
}

func newRecord(threads int) monitor.Arc {
	r := monitor.Arc{Threads: threads}
	for k := range r.Checkpoints {
		r.Checkpoints[k] = monitor.Checkpoint{Iteration: -1, Time: -1}
	}
	return r
}

func (e errorMeasures) ofArc() monitor.ArcErrors {
	return monitor.ArcErrors{Primal: e.primal, Dual: e.dual, Complementarity: e.gap}
}

// trackArc follows the merit, and notes each accuracy when it is first reached.
func (s *arcSolver) trackArc() {
	r := &s.record
	if s.stats.Iterations == 0 {
		r.InitialErrors = s.errors.ofArc()
	}
	s.poor++
	merit := s.complementarity + s.ResidualWeight*s.residual()
	if merit <= s.PoorShare*s.meritRecord || s.stats.Iterations <= max(s.HoldTarget, 1) {
		s.meritRecord, s.poor = merit, 0
	}
	for k := 0; k < len(r.Checkpoints) && s.errors.worst() <= math.Pow10(-k-1); k++ {
		if r.Checkpoints[k].Iteration < 0 {
			r.Checkpoints[k] = monitor.Checkpoint{Iteration: s.stats.Iterations, Time: time.Since(s.began.wall)}
		}
	}
}

func (s *arcSolver) arcMeasures() *monitor.Arc {
	r := s.record
	if s.system != nil { // or else the solve was cut short before it had an iterate
		r.Errors, r.Feasible = s.errors.ofArc(), s.feasible(s.errors)
		distances, _ := s.pairs(s.iterate)
		for _, distance := range distances {
			r.Potential -= math.Log(distance)
		}
	}
	charge(&r.CPU.Total, &r.Clock.Total, s.began)
	return &r
}
