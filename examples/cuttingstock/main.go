// Cuttingstock cuts wide rolls into narrow ones with the least waste, by the
// column generation of Gilmore and Gomory. Each variable is a pattern of
// cuts. There are too many to list, so the duals of one solve say which pattern
// to add, and the next solve starts from the last basis.
package main

import (
	"context"
	"errors"
	"fmt"
	"log"

	"github.com/dikin-lp/dikin/handle"
)

const rollWidth = 100

var orders = []struct {
	name     string
	width    int
	quantity float64
}{{"45 cm", 45, 97}, {"36 cm", 36, 610}, {"31 cm", 31, 395}, {"14 cm", 14, 211}}

func main() {
	h := handle.New()
	check(h.SetOptions("Solver = simplex"))
	for _, order := range orders {
		check(h.AddRow(order.name, order.quantity, handle.Inf, nil),
			h.AddColumn("", 1, 0, handle.Inf, handle.Terms{order.name: float64(rollWidth / order.width)}))
	}
	for {
		r, err := h.Solve(context.Background())
		check(err)
		fmt.Printf("%d patterns need %.2f rolls.\n", h.NumVariables(), r.Objective)

		// A pattern helps if its pieces are worth more than the roll that it uses up.
		pattern, worth := bestPattern(r.Y)
		if worth <= 1+1e-9 {
			fmt.Println("No other pattern helps.")
			return
		}
		check(h.AddColumn("", 1, 0, handle.Inf, pattern))
	}
}

// bestPattern fills a roll with the pieces of greatest worth at these prices.
func bestPattern(prices []float64) (pattern handle.Terms, worth float64) {
	var best [rollWidth + 1]float64 // the worth of each width
	var last [rollWidth + 1]int     // and the last piece that is cut from it
	for width := range best {
		for k, order := range orders {
			if rest := width - order.width; rest >= 0 && best[rest]+prices[k] > best[width]+1e-12 {
				best[width], last[width] = best[rest]+prices[k], k
			}
		}
	}
	pattern = handle.Terms{}
	for width := rollWidth; best[width] > 0; width -= orders[last[width]].width {
		pattern[orders[last[width]].name]++
	}
	return pattern, best[rollWidth]
}

func check(errs ...error) {
	if err := errors.Join(errs...); err != nil {
		log.Fatal(err)
	}
}
