// Package fuse lets a test cancel work at each of the places where that can happen.
package fuse

import (
	"context"
	"sync/atomic"
)

// A Context is cancelled once Err has been called so many times. Done never closes for that.
type Context struct {
	context.Context
	looksLeft atomic.Int64
}

// After returns a Context whose Err is nil for this many looks.
func After(parent context.Context, looks int) *Context {
	c := &Context{Context: parent}
	c.looksLeft.Store(int64(looks))
	return c
}

// Err counts a look.
func (c *Context) Err() error {
	if c.looksLeft.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

// Blown reports whether any look has found the Context cancelled.
func (c *Context) Blown() bool { return c.looksLeft.Load() < 0 }
