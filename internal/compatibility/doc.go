// Package compatibility has only tests, of the promise that stored files keep opening.
//
// testdata/v1 has a sample of each format, as the first release wrote it. Never change
// one: if a writer changes, add its new output beside the old.
package compatibility
