package handle

import (
	"context"
	"fmt"

	"github.com/dikin-lp/dikin/internal/logbook"
	"github.com/dikin-lp/dikin/kkt"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/options"
)

// A job is one solve or inquiry. It has what it needs of the handle, which is busy
// and cannot change until it is released, so the job takes no lock.
type job struct {
	whole   *model.Problem // with the disabled parts
	subset  subset
	options options.Set
	result  *Result

	listeners
	phases *phases
	log    *logbook.Log

	// What one solve leaves for the next.
	choices  []choice
	start    start
	warm     warm
	analysis *kkt.Analysis
	evidence evidence
}

// begin makes the handle busy, and makes j a job that is silent and can change
// nothing in it. The error names the calling method.
func (h *Handle) begin(ctx context.Context, method string, j *job) error {
	return h.change(method, func() error {
		if ctx == nil {
			return errNilContext
		}
		if err := h.options.Validate(); err != nil {
			return err
		}
		*j = job{
			whole: h.problem(), subset: h.subset(), options: h.options, result: &Result{Method: h.options.Word(options.Solver)},
			warm: warm{basis: h.warm.basis}, evidence: h.evidence,
		}
		h.solving = true
		return nil
	})
}

func (h *Handle) release() {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.solving = false
}

// entrust gives a solve the listeners, and all that earlier solves left.
func (h *Handle) entrust(j *job) {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.choices = h.choices[:0]
	j.listeners, j.phases = h.listeners, newPhases(h.progress)
	j.choices, j.start, j.warm, j.analysis = h.choices, h.start, h.warm, h.analysis
}

// keep takes what a solve leaves for the next.
func (h *Handle) keep(j *job) {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.choices, h.start, h.warm, h.analysis, h.evidence = j.choices, j.start, j.warm, j.analysis, evidenceOf(j.result)
}

// pose returns the problem to solve: the enabled part of the model, in the sense that Task gives it.
func (j *job) pose() *model.Problem {
	if task := j.options.Word(options.Task); options.IsSet(j.options, options.Task) && !j.feasibleOnly() {
		sense := Minimize
		if task == "Maximize" {
			sense = Maximize
		}
		if sense != j.whole.Sense {
			j.log.Notice(fmt.Sprintf("Task = %s overrides the model's own sense, which is to %s", task, j.whole.Sense))
			j.whole.Sense = sense
		}
	}
	return j.subset.restrict(j.whole)
}

func (j *job) feasibleOnly() bool { return j.options.Word(options.Task) == "Feasible Point" }
