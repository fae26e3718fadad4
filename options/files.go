package options

import (
	"github.com/dikin-lp/dikin/internal/draft"
	"github.com/dikin-lp/dikin/internal/textio"
)

// The limits on a model file.
const (
	FileSizeLimit    Int = "File Size Limit"
	FileLineLimit    Int = "File Line Limit"
	FileNameLimit    Int = "File Name Limit"
	FileRowLimit     Int = "File Row Limit"
	FileColumnLimit  Int = "File Column Limit"
	FileNonzeroLimit Int = "File Nonzero Limit"
)

var fileRows = []option{{
	name: string(FileSizeLimit), domain: wholes(1, maxWhole), initial: value{number: textio.DefaultMaxBytes >> 20},
	help: "The most megabytes (of 2^20 bytes) in a model file once it is unpacked.",
}, {
	name: string(FileLineLimit), domain: wholes(1, draft.MostLine), initial: value{number: draft.DefaultMaxLine},
	help: "The most bytes in a line of an MPS file. A line of an LP file may have any length.",
}, {
	name: string(FileNameLimit), domain: wholes(1, draft.MostLine), initial: value{number: draft.DefaultMaxName},
	help: "The most bytes in a name in a model file.",
}, {
	name: string(FileRowLimit), domain: wholes(1, draft.MostNames), initial: value{number: draft.DefaultMaxRows},
	help: "The most rows in a model file.",
}, {
	name: string(FileColumnLimit), domain: wholes(1, draft.MostNames), initial: value{number: draft.DefaultMaxCols},
	help: "The most columns in a model file.",
}, {
	name: string(FileNonzeroLimit), domain: wholes(1, maxWhole), initial: value{number: draft.DefaultMaxNonzeros},
	help: "The most coefficients in the rows of a model file.",
}}
