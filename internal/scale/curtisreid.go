package scale

// Curtis and Reid, "On the automatic scaling of matrices for Gaussian
// elimination" (1972). With ρ and γ the logarithms of the row and column
// factors, minimise Σ (log|aᵢⱼ| + ρᵢ + γⱼ)² over the nonzeros. The normal
// equations are
//
//	[ M   E ] [ρ]     [row sums of log|a|   ]
//	[ Eᵀ  N ] [γ] = − [column sums of log|a|]
//
// where E is the pattern of A, and M and N hold its row and column counts.
// Conjugate gradients solve them, preconditioned by M and N.

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/dikin-lp/dikin/model"
)

const (
	maxGradientSteps = 50
	// fitted bounds the squared residual for each nonzero: far less than a factor of two.
	fitted = 1e-3
)

func (f Factors) fitLogarithms(a *model.Matrix) {
	size := a.Rows + a.Cols
	count, residual := make([]float64, size), make([]float64, size)
	eachNonzero(a, func(row, col int, value float64) {
		log := math.Log2(math.Abs(value))
		count[row], residual[row] = count[row]+1, residual[row]-log
		count[col], residual[col] = count[col]+1, residual[col]-log
	})
	logs, direction, product := make([]float64, size), make([]float64, size), make([]float64, size)
	previous := math.Inf(1)
	for range maxGradientSteps {
		var norm float64
		for k, r := range residual {
			norm += r * r / max(count[k], 1)
		}
		if norm <= fitted*float64(a.Nonzeros()) {
			break
		}
		for k, r := range residual {
			direction[k] = r/max(count[k], 1) + norm/previous*direction[k]
		}
		clear(product)
		eachNonzero(a, func(row, col int, _ float64) {
			sum := direction[row] + direction[col]
			product[row] += sum
			product[col] += sum
		})
		step := norm / floats.Dot(direction, product)
		floats.AddScaled(logs, step, direction)
		floats.AddScaled(residual, -step, product)
		previous = norm
	}
	for i := range f.Row {
		f.Row[i] = math.Exp2(logs[i])
	}
	for j := range f.Col {
		f.Col[j] = math.Exp2(logs[a.Rows+j])
	}
}

// eachNonzero numbers the columns after the rows.
func eachNonzero(a *model.Matrix, visit func(row, col int, value float64)) {
	for j := range a.Cols {
		rows, values := a.Column(j)
		for k, i := range rows {
			if values[k] != 0 {
				visit(int(i), a.Rows+j, values[k])
			}
		}
	}
}
