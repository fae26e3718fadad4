package presolve

// A rule is a kind of reduction.
type rule uint8

const (
	redundantRows rule = iota
	singletonRows
	forcingRows
	fixedCols
	dualFixing
	ruleCount
)

var ruleNames = [ruleCount]string{
	redundantRows: "empty and redundant rows",
	singletonRows: "singleton rows",
	forcingRows:   "forcing rows",
	fixedCols:     "fixed columns",
	dualFixing:    "empty columns and dual fixing",
}

// A ruleSet has one bit for each rule.
type ruleSet uint32

const (
	basicRules   ruleSet = 1<<(dualFixing+1) - 1
	allRules     ruleSet = 1<<ruleCount - 1
	withoutBasis ruleSet = 0
)

func (s ruleSet) has(r rule) bool { return s&(1<<r) != 0 }

func (cfg Config) rules() ruleSet {
	switch {
	case cfg.Level == Basic:
		return basicRules
	case cfg.Basis:
		return allRules &^ withoutBasis
	}
	return allRules
}

// run applies the rules until they stop paying.
func (w *workspace) run() {
	w.examineChanged()
}

// worthwhile reports whether the problem has shrunk by a hundredth since it had this extent.
func (w *workspace) worthwhile(before int) bool {
	return !w.stopped && before-w.extent() > before/100
}

// examineChanged applies the rules that look at one row or one column, to those
// that have changed.
func (w *workspace) examineChanged() {
	for again := true; again; {
		before := w.extent()
		w.announceMoves()
		w.rows.enqueueChanged()
		w.cols.enqueueChanged()
		for len(w.rows.queue)+len(w.cols.queue) > 0 && !w.stopped {
			w.drain(&w.rows, (*workspace).examineRow)
			w.drain(&w.cols, (*workspace).examineCol)
			w.announceMoves()
		}
		again = w.worthwhile(before)
	}
}

// drain examines the lines that are queued now.
func (w *workspace) drain(s *lines, examine func(*workspace, int32)) {
	batch := s.queue
	s.queue, s.spare = s.spare[:0], batch
	for _, k := range batch {
		l := &s.at[k]
		l.queued, l.changes = false, 0
		if !l.gone && !w.stopped {
			examine(w, k)
		}
	}
}

func (w *workspace) examineRow(i int32) {
	sum := w.sumRow(i)
	if !w.rowCanHold(i, sum) || w.dropRedundant(i, sum) || w.force(i, sum) {
		return
	}
	if len(w.rows.at[i].entries) == 1 {
		w.singletonRow(i)
	}
}

func (w *workspace) examineCol(j int32) {
	if !w.removeFixed(j) {
		w.fixByCost(j)
	}
}
