package mps

import (
	"bytes"
	"errors"
	"fmt"
	"strings"

	"github.com/dikin-lp/dikin/internal/draft"
	"github.com/dikin-lp/dikin/internal/textio"
	"github.com/dikin-lp/dikin/model"
)

type section int8

const (
	noSection section = iota
	nameSection
	senseSection
	objectiveSection
	rowsSection
	columnsSection
	rhsSection
	rangesSection
	boundsSection
	sosSection
	refusedSection
	endSection
	sections
)

// bulky holds for the sections that make up most of a file. Their lines can be
// scanned in any order, because they only refer to names of earlier sections.
func (s section) bulky() bool { return columnsSection <= s && s <= boundsSection }

// A header is the line that begins a section.
type header struct {
	keyword string
	section section
	feature string // what a refused section holds
}

var headers = []header{
	{"NAME", nameSection, ""},
	{"OBJSENSE", senseSection, ""},
	{"OBJSENS", senseSection, ""},
	{"OBJNAME", objectiveSection, ""},
	{"ROWS", rowsSection, ""},
	{"LAZYCONS", rowsSection, ""},
	{"COLUMNS", columnsSection, ""},
	{"RHS", rhsSection, ""},
	{"RANGES", rangesSection, ""},
	{"BOUNDS", boundsSection, ""},
	{"SOS", sosSection, ""},
	{"SETS", sosSection, ""},
	{"ENDATA", endSection, ""},
	{"QUADOBJ", refusedSection, "a quadratic objective"},
	{"QMATRIX", refusedSection, "a quadratic objective"},
	{"QSECTION", refusedSection, "quadratic terms"},
	{"QCMATRIX", refusedSection, "quadratic constraints"},
	{"CSECTION", refusedSection, "conic constraints"},
	{"INDICATORS", refusedSection, "indicator constraints"},
	{"GENCONS", refusedSection, "general constraints"},
	{"PWLOBJ", refusedSection, "a piecewise-linear objective"},
	{"USERCUTS", refusedSection, "cuts for integer variables"},
}

// headerOf returns the header that a line is, or nil for data. A header starts
// in column 1. Some writers start their data there too, so in the bulky sections
// a keyword with a row and a value after it is a name.
func headerOf(f *fields, current section) *header {
	if f.edges[0] > 0 {
		return nil
	}
	for k := range headers {
		h := &headers[k]
		if !textio.Spells(f.at(0), h.keyword) {
			continue
		}
		if current.bulky() && f.count >= 3 && h.section != refusedSection && f.at(1)[0] != '$' {
			return nil
		}
		return h
	}
	return nil
}

// freeMark, after the name of the model, tells COIN-OR's reader that the columns are free.
const freeMark = " FREE"

// enter begins a section.
func (p *parser) enter(h *header, f *fields) error {
	if err := p.checkOrder(h); err != nil {
		return err
	}
	if h.section >= columnsSection && h.section != sosSection && p.rowOf == nil {
		if err := p.closeRows(); err != nil {
			return err
		}
	}
	if p.section == columnsSection {
		p.closeColumns()
	}
	p.section, p.seen[h.section], p.layout = h.section, true, p.evidence
	p.ignoring = false
	switch {
	case f.count == 1:
		return nil
	case h.section == nameSection:
		p.problem.Name = strings.TrimRight(strings.TrimSuffix(string(f.from(1)), freeMark), " ")
		return p.cfg.CheckName(len(p.problem.Name))
	case f.at(1)[0] == '$':
		return nil
	case h.section == senseSection:
		return p.parseSense(f.from(1))
	case h.section == objectiveSection:
		return p.parseObjectiveName(f.from(1))
	case f.count == 2 && h.section > columnsSection:
		return nil // some writers repeat the name of the set here
	}
	return fmt.Errorf("unexpected %s after %s", textio.Quote(f.from(1)), h.keyword)
}

func (p *parser) checkOrder(h *header) error {
	switch {
	case h.section == refusedSection:
		return draft.NotLinear(h.feature + " (" + h.keyword + ")")
	case p.section == endSection && h.section != endSection:
		return fmt.Errorf("%s comes after ENDATA", h.keyword)
	case p.section == senseSection && !p.senseStated:
		return errors.New("OBJSENSE is not followed by MAX or MIN")
	case p.section == objectiveSection && p.problem.ObjectiveName == "":
		return errors.New("OBJNAME is not followed by the name of a row")
	case h.section >= columnsSection && !p.seen[rowsSection]:
		return fmt.Errorf("%s comes before ROWS", h.keyword)
	case h.section == columnsSection && p.seen[columnsSection], h.section == nameSection && p.seen[rowsSection]:
		return fmt.Errorf("%s is out of place: a file holds one model", h.keyword)
	case h.section > senseSection && h.section <= columnsSection && p.rowOf != nil:
		return fmt.Errorf("%s comes too late: the order is OBJNAME, ROWS, COLUMNS, then RHS, RANGES and BOUNDS", h.keyword)
	case h.section == sosSection:
		return p.relax("special ordered sets")
	}
	return nil
}

// parseComment looks for the comment by which PuLP marks a maximisation.
func (p *parser) parseComment(line []byte) {
	if p.section != noSection {
		return
	}
	key, value, _ := bytes.Cut(line[1:], []byte{':'})
	if sense, ok := senseOf(bytes.TrimSpace(value)); ok && sense == model.Maximize && textio.Spells(bytes.TrimSpace(key), "SENSE") {
		p.senseLine = p.line
	}
}

func senseOf(word []byte) (sense model.Sense, ok bool) {
	if textio.Spells(word, "MAX") || textio.Spells(word, "MAXIMIZE") || textio.Spells(word, "MAXIMISE") {
		return model.Maximize, true
	}
	return model.Minimize, textio.Spells(word, "MIN") || textio.Spells(word, "MINIMIZE") || textio.Spells(word, "MINIMISE")
}

func (p *parser) parseSense(word []byte) error {
	sense, ok := senseOf(word)
	if !ok {
		return fmt.Errorf("OBJSENSE is %s, which is neither MAX nor MIN", textio.Quote(word))
	}
	if p.senseStated && sense != p.problem.Sense {
		return errors.New("OBJSENSE gives both MAX and MIN")
	}
	p.problem.Sense, p.senseStated = sense, true
	return nil
}

func (p *parser) parseObjectiveName(name []byte) error {
	if p.problem.ObjectiveName != "" {
		return fmt.Errorf("OBJNAME gives a second name, %s", textio.Quote(name))
	}
	p.problem.ObjectiveName, p.objectiveLine = string(name), p.line
	return nil
}

// parseSOS passes over a line of a special ordered set, but not over an unknown section.
func (p *parser) parseSOS(f *fields) error {
	if f.edges[0] == 0 && f.count == 1 {
		return unexpectedLine(f)
	}
	return nil
}

func unexpectedLine(f *fields) error {
	if f.edges[0] > 0 {
		for _, h := range headers {
			if textio.Spells(f.at(0), h.keyword) {
				return fmt.Errorf("%s is indented, but a section starts in column 1", h.keyword)
			}
		}
	}
	return fmt.Errorf("%s is not a section of an MPS file", textio.Quote(f.at(0)))
}
