package handle

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/dikin-lp/dikin/internal/textio"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/model/mps"
)

// ErrNoBasis is the error of WriteBasis when there is nothing to write.
var ErrNoBasis = errors.New("there is no basis: the simplex method, auto and crossover find one")

// Basis returns a copy of the basis that the next warm start would begin from,
// or nil. It is that of the last solve that had one, or the one that was set
// since. Variables that were added later are nonbasic, and rows basic.
func (h *Handle) Basis() *model.Basis {
	h.mu.Lock()
	defer h.mu.Unlock()
	if h.warm.basis == nil {
		return nil
	}
	return completed(h.warm.basis, h.outline())
}

// SetBasis makes the next solve by the solver simplex or auto start from b, or
// with nil from nothing. Loading another model forgets the basis.
//
// It must have a state for each variable and row, and no more basic ones than
// there are rows. If it has fewer, or is singular, the solve completes it with
// rows. A state that names a missing bound stands for the nearest that exists.
func (h *Handle) SetBasis(b *model.Basis) error {
	return h.change("SetBasis", func() error { return h.setBasis(b) })
}

func (d *draft) setBasis(b *model.Basis) error {
	if b == nil {
		d.warm = warm{}
		return nil
	}
	if err := errors.Join(
		checkBasisStates("b.Cols", b.Cols, variableSide, d.cols.len()), checkBasisStates("b.Rows", b.Rows, rowSide, d.rows.len()),
	); err != nil {
		return err
	}
	if basic := countBasic(b); basic > d.rows.len() {
		return fmt.Errorf("b has %d basic variables and rows, but a basis of this model has %d", basic, d.rows.len())
	}
	d.warm = warm{basis: completed(b, d.outline()), given: true}
	return nil
}

func checkBasisStates(argument string, states []model.State, s side, want int) error {
	if k := slices.IndexFunc(states, func(s model.State) bool { return s < model.Basic || s > model.Free }); k >= 0 {
		return fmt.Errorf("%s[%d] is %d, which is no state", argument, k, states[k])
	}
	return checkLength(argument, len(states), s.noun, want)
}

// ReadBasis is SetBasis for an MPS basis file. An error in the file reads "name:line: cause".
func (h *Handle) ReadBasis(r io.Reader, name string) error {
	var p *model.Problem
	if err := h.change("ReadBasis", func() error {
		if r == nil {
			return fmt.Errorf("the reader of %s is nil", textio.Quote(name))
		}
		p = clone(h.outline())
		return nil
	}); err != nil {
		return err
	}
	// The lock is not held while the reader, which is the user's code, runs.
	b, err := mps.ReadBasis(r, name, p)
	if err != nil {
		return err
	}
	return h.change("ReadBasis", func() error { return h.setBasis(b) })
}

// WriteBasis writes what Basis returns as an MPS basis file.
func (h *Handle) WriteBasis(w io.Writer) error {
	if w == nil {
		return errors.New("WriteBasis: the writer is nil")
	}
	h.mu.Lock()
	b, p := h.warm.basis, clone(h.outline())
	h.mu.Unlock()
	if b == nil {
		return ErrNoBasis
	}
	return mps.WriteBasis(w, p, completed(b, p))
}
