// Package ldl factorises a sparse symmetric matrix as M = L D Lᵀ, in an order
// that is fixed beforehand. That is stable if M is positive definite, and possible
// if it is quasi-definite.
//
// [Analyse] cuts L into nodes. A node is either a single sparse column, or a
// dense panel of columns that have (nearly) the same rows. The factorisation is
// left-looking (Ng and Peyton, "Block sparse Cholesky algorithms on advanced
// uniprocessor computers", 1993): a node gathers the updates of the earlier nodes
// that have entries in its columns' rows, and is then factorised. Where there are
// no panels, this is the plain column method. It needs no memory beside L.
//
// A node is computed by one thread, which takes its updates in a fixed order and
// waits for any that is not ready. So separate subtrees run side by side, the
// panels of a large dense block form a pipeline, and the result has the same bits
// for any number of threads.
package ldl
