// Package manual has only tests, which keep the README and docs/ true: they run the
// README's program and the commands, and check the other code, the names and the links.
package manual
