// Package vector holds the passes that the solvers make over their vectors in
// every iteration. Each runs a SIMD kernel, where the machine has one, on as
// many whole blocks as there are, and its plain twin on the rest.
//
// All arguments are as long as the first, and a destination may be one of them.
package vector

//go:generate go run -C ../dense/gen ./vector -pkg vector -out ../../vector/blocks_amd64.s -stubs ../../vector/blocks_amd64.go -other ../../vector/blocks_other.go

// Reciprocal sets dst = 1/a.
func Reciprocal(dst, a []float64) {
	for k := reciprocalBlocks(dst, a[:len(dst)]); k < len(dst); k++ {
		dst[k] = 1 / a[k]
	}
}

// Product sets dst = offset + factor·a·b.
func Product(dst, a, b []float64, offset, factor float64) {
	a, b = a[:len(dst)], b[:len(dst)]
	for k := productBlocks(dst, a, b, offset, factor); k < len(dst); k++ {
		dst[k] = offset + factor*a[k]*b[k]
	}
}

// LessProduct sets dst = factor·a − b·c.
func LessProduct(dst, a, b, c []float64, factor float64) {
	a, b, c = a[:len(dst)], b[:len(dst)], c[:len(dst)]
	for k := lessProductBlocks(dst, a, b, c, factor); k < len(dst); k++ {
		dst[k] = factor*a[k] - b[k]*c[k]
	}
}

// Eliminate sets dst = (dst − a·b)·c.
func Eliminate(dst, a, b, c []float64) {
	a, b, c = a[:len(dst)], b[:len(dst)], c[:len(dst)]
	for k := eliminateBlocks(dst, a, b, c); k < len(dst); k++ {
		dst[k] = (dst[k] - a[k]*b[k]) * c[k]
	}
}

// ScaledDifference sets dst = (dst − a)·b.
func ScaledDifference(dst, a, b []float64) {
	a, b = a[:len(dst)], b[:len(dst)]
	for k := scaledDifferenceBlocks(dst, a, b); k < len(dst); k++ {
		dst[k] = (dst[k] - a[k]) * b[k]
	}
}

// Combine sets dst = s·a + t·b.
func Combine(dst, a, b []float64, s, t float64) {
	a, b = a[:len(dst)], b[:len(dst)]
	for k := combineBlocks(dst, a, b, s, t); k < len(dst); k++ {
		dst[k] = s*a[k] + t*b[k]
	}
}

// AddScaled adds factor·a to dst.
func AddScaled(dst, a []float64, factor float64) { Combine(dst, dst, a, 1, factor) }

// Rotate sets (a, b) = (cos·a + sin·b, cos·b − sin·a).
func Rotate(a, b []float64, cos, sin float64) {
	b = b[:len(a)]
	for k := rotateBlocks(a, b, cos, sin); k < len(a); k++ {
		a[k], b[k] = cos*a[k]+sin*b[k], cos*b[k]-sin*a[k]
	}
}

// Dot returns Σ a·b.
func Dot(a, b []float64) float64 {
	b = b[:len(a)]
	done, sum := dotBlocks(a, b)
	for k := done; k < len(a); k++ {
		sum += a[k] * b[k]
	}
	return sum
}

// DotAfter returns Σ (x + s·dx)(z + t·dz).
func DotAfter(x, dx, z, dz []float64, s, t float64) float64 {
	dx, z, dz = dx[:len(x)], z[:len(x)], dz[:len(x)]
	done, sum := dotAfterBlocks(x, dx, z, dz, s, t)
	for k := done; k < len(x); k++ {
		sum += (x[k] + s*dx[k]) * (z[k] + t*dz[k])
	}
	return sum
}

// ToBand sets dst to the change that brings (x + s·dx)(z + t·dz) into [low, high], but no less than −high.
func ToBand(dst, x, dx, z, dz []float64, s, t, low, high float64) {
	x, dx, z, dz = x[:len(dst)], dx[:len(dst)], z[:len(dst)], dz[:len(dst)]
	for k := toBandBlocks(dst, x, dx, z, dz, s, t, low, high); k < len(dst); k++ {
		product := (x[k] + s*dx[k]) * (z[k] + t*dz[k])
		dst[k] = max(min(max(product, low), high)-product, -high)
	}
}

// LeastProduct returns the least of 0 and every a·b that is a number.
func LeastProduct(a, b []float64) float64 {
	b = b[:len(a)]
	done, least := leastProductBlocks(a, b)
	for k := done; k < len(a); k++ {
		if product := a[k] * b[k]; product < least {
			least = product
		}
	}
	return least
}

// Weights is the number of weights that LeastProducts tries.
const Weights = 9

// LeastProducts returns LeastProduct(a, b + ωc) for ω = 1, 1 − step, 1 − 2·step and so on.
func LeastProducts(a, b, c []float64, step float64) (least [Weights]float64) {
	b, c = b[:len(a)], c[:len(a)]
	for k := leastProductsBlocks(a, b, c, step, &least); k < len(a); k++ {
		product, change := a[k]*(b[k]+c[k]), a[k]*c[k]*step
		for w := range least {
			if product < least[w] {
				least[w] = product
			}
			product -= change
		}
	}
	return least
}
