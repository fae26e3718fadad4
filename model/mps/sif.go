package mps

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"strconv"
	"strings"

	"github.com/dikin-lp/dikin/internal/draft"
	"github.com/dikin-lp/dikin/internal/names"
	"github.com/dikin-lp/dikin/internal/textio"
	"github.com/dikin-lp/dikin/model"
)

// The widths of SIF's fields. Its names may have ten characters, but with eight the file is also fixed MPS.
const sifName, sifNumber = 8, 12

// sifNames leaves the length to sifFits, since no repair is readable in so little room.
var sifNames = names.Rules{
	MaxLength: draft.DefaultMaxName, Reserved: func(string) bool { return false },
	Allows: func(c rune) bool {
		return 'A' <= c && c <= 'Z' || 'a' <= c && c <= 'z' || '0' <= c && c <= '9' || strings.ContainsRune("_.-", c)
	},
}

// WriteSIF writes a model in the Standard Input Format of CUTEst and GALAHAD, whose
// linear part is MPS in fixed columns. That format only minimises, and has room for
// only twelve characters of a number. The notices say what had to change.
func WriteSIF(w io.Writer, p *model.Problem, cfg WriteConfig) error {
	e, err := draft.NewExport(p)
	if err != nil {
		return err
	}
	e.Minimize()
	if cfg.Portable {
		e.AvoidForms(draft.IsFree)
	}
	trial := draft.Export{Problem: e.Problem}
	trial.Rename(&sifNames)
	if !sifFits(&trial.Problem) {
		e.ObjectiveName, e.RowNames, e.ColNames = "", nil, nil
		e.Notices.Add(0, "some names are too long for SIF, so the rows and columns are numbered instead")
	}
	e.Rename(&sifNames)
	if !sifFits(&e.Problem) {
		return errors.New("the model has too many rows or columns for the names of SIF")
	}
	e.Name = cmp.Or(strings.Map(sifNames.Replace, e.Name), "LPBPROB")
	e.Name = e.Name[:min(len(e.Name), sifName)]
	out := writer{Export: e, Buffer: textio.NewBuffer(w), narrow: true}
	return out.write(cfg)
}

func sifFits(p *model.Problem) bool {
	for _, list := range [...][]string{p.RowNames, p.ColNames, {p.ObjectiveName}} {
		for _, name := range list {
			if len(name) > sifName {
				return false
			}
		}
	}
	return true
}

// addNarrow appends the nearest number that fits a field of SIF.
func (w *writer) addNarrow(value float64) {
	from := len(w.Text)
	w.AddNumber(value)
	for digits := sifNumber; len(w.Text)-from > sifNumber; digits-- {
		text := strconv.AppendFloat(nil, value, 'G', digits, 64)
		if rounded, _ := strconv.ParseFloat(string(text), 64); len(text) <= sifNumber && rounded != value {
			w.Notices.Add(0, "the number %s is rounded to %s, to fit a field of SIF", textio.AppendNumber(nil, value), text)
		}
		w.Text = append(w.Text[:from], text...)
	}
	copy(w.Text[from:], bytes.ToUpper(w.Text[from:]))
}
