// Package draft holds what the readers of both model formats share: their
// limits, their notices, and the tidying of a matrix as a file gave it.
package draft

import (
	"cmp"
	"fmt"
	"math"

	"github.com/dikin-lp/dikin/internal/textio"
)

// Config has the fields of mps.Config and lp.Config, which document them.
type Config struct {
	Relax   bool
	Notice  func(text string)
	Threads int

	MaxBytes                      int64
	MaxLine, MaxName              int
	MaxRows, MaxCols, MaxNonzeros int
}

// The default limits.
const (
	DefaultMaxLine     = 1 << 20
	DefaultMaxName     = 1 << 12
	DefaultMaxRows     = 100_000_000
	DefaultMaxCols     = 100_000_000
	DefaultMaxNonzeros = 2_000_000_000
)

// The limits cannot be raised beyond what 32-bit integers can index.
const (
	MostLine  = 1 << 28
	MostNames = 250_000_000
)

// WithDefaults returns c with the default in the place of each limit that is not positive.
func (c Config) WithDefaults() Config {
	c.MaxBytes = cmp.Or(max(c.MaxBytes, 0), textio.DefaultMaxBytes)
	c.MaxLine = min(cmp.Or(max(c.MaxLine, 0), DefaultMaxLine), MostLine)
	c.MaxName = min(cmp.Or(max(c.MaxName, 0), DefaultMaxName), MostLine)
	c.MaxRows = min(cmp.Or(max(c.MaxRows, 0), DefaultMaxRows), MostNames)
	c.MaxCols = min(cmp.Or(max(c.MaxCols, 0), DefaultMaxCols), MostNames)
	c.MaxNonzeros = cmp.Or(max(c.MaxNonzeros, 0), DefaultMaxNonzeros)
	return c
}

// CheckLine returns an error if a line of this length is over the limit.
func (c *Config) CheckLine(length int) error {
	return check(length, c.MaxLine, "bytes in a line", "File Line Limit")
}

// CheckName returns an error if a name of this length is over the limit.
func (c *Config) CheckName(length int) error {
	return check(length, c.MaxName, "bytes in a name", "File Name Limit")
}

// CheckRows returns an error if so many rows are over the limit.
func (c *Config) CheckRows(count int) error { return check(count, c.MaxRows, "rows", "File Row Limit") }

// CheckCols returns an error if so many columns are over the limit.
func (c *Config) CheckCols(count int) error {
	return check(count, c.MaxCols, "columns", "File Column Limit")
}

// CheckNonzeros returns an error if so many coefficients are over the limit.
func (c *Config) CheckNonzeros(count int) error {
	return check(count, c.MaxNonzeros, "nonzeros", "File Nonzero Limit")
}

func check(count, limit int, what, name string) error {
	if count <= limit {
		return nil
	}
	return &textio.LimitError{What: what, Name: name, Limit: int64(limit)}
}

// Infinity is the size from which a bound in a file is infinite.
const Infinity = 1e20

// Bound returns the bound that a value in a file stands for.
func Bound(value float64) float64 {
	if math.Abs(value) >= Infinity {
		return math.Copysign(math.Inf(1), value)
	}
	return value
}

// NotContinuous is the refusal of a feature that relaxing would drop.
func NotContinuous(feature string) error {
	return fmt.Errorf("the model has %s, so it is not a linear program; --relax solves its relaxation", feature)
}

// NotLinear is the refusal of a feature that is never read.
func NotLinear(feature string) error {
	return fmt.Errorf("the model has %s, so it is not a linear program", feature)
}
