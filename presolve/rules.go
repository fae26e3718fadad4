package presolve

// A rule is a kind of reduction.
type rule uint8

const (
	redundantRows rule = iota
	singletonRows
	forcingRows
	fixedCols
	dualFixing
	doubletonEquations
	freeSingletons
	slackCols
	bindingRows
	substitutions
	impliedBounds
	impliedRows
	dominatedCols
	parallelRows
	parallelCols
	sparsifying
	dependentRows
	ruleCount
)

var ruleNames = [ruleCount]string{
	redundantRows:      "empty and redundant rows",
	singletonRows:      "singleton rows",
	forcingRows:        "forcing rows",
	fixedCols:          "fixed columns",
	dualFixing:         "empty columns and dual fixing",
	doubletonEquations: "doubleton equations",
	freeSingletons:     "free column singletons",
	slackCols:          "slack columns",
	bindingRows:        "binding rows",
	substitutions:      "substituted columns",
	impliedBounds:      "implied bounds",
	impliedRows:        "implied rows",
	dominatedCols:      "dominated columns",
	parallelRows:       "parallel rows",
	parallelCols:       "parallel columns",
	sparsifying:        "sparsified rows",
	dependentRows:      "dependent equalities",
}

// A ruleSet has one bit for each rule.
type ruleSet uint32

const (
	basicRules   ruleSet = 1<<(dualFixing+1) - 1 // those up to dualFixing, which change no coefficient
	allRules     ruleSet = 1<<ruleCount - 1
	withoutBasis ruleSet = 1 << sparsifying // those that cannot restore a basis
)

func (s ruleSet) has(r rule) bool { return s&(1<<r) != 0 }

func (cfg Config) rules() ruleSet {
	rules := allRules
	if cfg.Level == Basic {
		rules = basicRules
	}
	if cfg.Basis {
		rules &^= withoutBasis
	}
	if cfg.KeepDependent {
		rules &^= 1 << dependentRows
	}
	return rules
}
