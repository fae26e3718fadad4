// Package handle is dikin's front door. A Handle holds a linear program
//
//	minimise or maximise  cᵀx + f   subject to   lA ≤ Ax ≤ uA,   lx ≤ x ≤ ux
//
// and the options for solving it. Build the program one named variable and row
// at a time, in blocks, or from a file, in any mixture; solve it; edit it; and
// solve it again.
//
// Variables and rows are numbered from 0, in the order in which they were added.
// A Handle copies what it is given. A call that it refuses returns an error that
// names the argument and the index, and changes nothing.
//
// To begin, see [Handle.AddVariable], [Handle.AddRow] and [Handle.Solve]. For a
// large model there are [Handle.AddVariables] and [Handle.AddRows], and for a file
// [Handle.ReadFile]. If there is no optimum, [Handle.Conflict] and [Handle.Runaways]
// say why; if there is one, [Handle.Ranging] says how firm it is.
package handle

import (
	"errors"
	"fmt"
	"math"
	"sync"

	"github.com/dikin-lp/dikin/kkt"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/options"
)

// Inf is math.Inf(1). It and -Inf stand for a missing bound, in what a Handle is
// given and in what it returns. So does any bound that is given as large as the
// option Infinite Bound Size.
var Inf = math.Inf(1)

// The two senses of the objective. A new model is minimised.
const (
	Minimize = model.Minimize
	Maximize = model.Maximize
)

// ErrBusy refuses a second solve, or a change, of a Handle that is being solved.
var ErrBusy = errors.New("the handle is being solved")

var errNilContext = errors.New("ctx is nil")

// A Handle holds a model and its options. The zero Handle is empty and ready for use.
//
// Its methods may be called from several goroutines. During a solve, those that
// only look still work, and the others return ErrBusy.
type Handle struct {
	mu      sync.Mutex
	solving bool

	draft
	listeners
	options options.Set
	choices []choice // what the last solve decided

	analysis *kkt.Analysis // of the last arc solve. It outlives the model, since the next may have its structure.
}

// New returns a Handle with no variables, no rows and the default options.
func New() *Handle { return new(Handle) }

// change runs edit under the lock, unless a solve is running, and puts the name
// of the calling method before an error. An edit checks all before it changes anything.
func (h *Handle) change(method string, edit func() error) error {
	if h == nil {
		return fmt.Errorf("%s: the handle is nil", method)
	}
	h.mu.Lock()
	defer h.mu.Unlock()
	if h.solving {
		return fmt.Errorf("%s: %w", method, ErrBusy)
	}
	if err := edit(); err != nil {
		return fmt.Errorf("%s: %w", method, err)
	}
	return nil
}
