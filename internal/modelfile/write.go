package modelfile

import (
	"compress/gzip"
	"errors"
	"io"
	"path/filepath"
	"strings"

	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/model/lp"
	"github.com/dikin-lp/dikin/model/mps"
	"github.com/dikin-lp/dikin/model/qplib"
)

// A Writer writes models in one format.
type Writer func(io.Writer, *model.Problem) error

// ErrNoFormat refuses a format that is not written.
var ErrNoFormat = errors.New("end the name of the output in .mps, .lp, .sif or .qplib")

// WriterFor goes by the format if one is given, and else by the extension.
func WriterFor(path, format string, cfg mps.WriteConfig) (write Writer, err error) {
	name, packed := strings.CutSuffix(strings.ToLower(path), ".gz")
	extension := strings.TrimPrefix(filepath.Ext(name), ".")
	if format == "" {
		format = extension
	}
	switch {
	case extension == "bz2":
		return nil, errors.New("bzip2 is read but not written; end the name of the output in .gz to pack it")
	case strings.EqualFold(format, "mps"):
		write = func(w io.Writer, p *model.Problem) error { return mps.Write(w, p, cfg) }
	case strings.EqualFold(format, "lp"):
		write = func(w io.Writer, p *model.Problem) error { return lp.Write(w, p, lp.WriteConfig(cfg)) }
	case strings.EqualFold(format, "sif"):
		write = func(w io.Writer, p *model.Problem) error { return mps.WriteSIF(w, p, cfg) }
	case strings.EqualFold(format, "qplib"):
		write = func(w io.Writer, p *model.Problem) error { return qplib.Write(w, p, qplib.WriteConfig(cfg)) }
	default:
		return nil, ErrNoFormat
	}
	if packed {
		return gzipped(write), nil
	}
	return write, nil
}

func gzipped(write Writer) Writer {
	return func(w io.Writer, p *model.Problem) error {
		packer := gzip.NewWriter(w)
		if err := write(packer, p); err != nil {
			return err
		}
		return packer.Close()
	}
}
