// Package modelfile reads a model from a file in whichever format it has.
package modelfile

import (
	"io"

	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/model/mps"
)

// Config steers Read. Both formats take the same settings.
type Config = mps.Config

// Read reads a model, and finds its format, packing and encoding from the
// content. Errors have the form "name:line: cause".
func Read(r io.Reader, name string, cfg Config) (*model.Problem, error) {
	return mps.Read(r, name, cfg)
}
