// Package stress has only tests, which solve many models side by side and cancel
// some of them. It is a package of its own so that the goroutines and the memory
// that they count are their own.
package stress
