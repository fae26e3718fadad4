package handle_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"strings"
	"time"

	"gonum.org/v1/gonum/mat"

	"github.com/dikin-lp/dikin/handle"
	"github.com/dikin-lp/dikin/monitor"
	"github.com/dikin-lp/dikin/options"
)

func Example() {
	h := handle.New()
	if err := errors.Join(
		h.SetSense(handle.Maximize),
		h.AddVariable("chairs", 20, 0, handle.Inf), // name, cost, bounds
		h.AddVariable("tables", 50, 0, 30),
		h.AddRow("wood", -handle.Inf, 400, handle.Terms{"chairs": 5, "tables": 10}),
	); err != nil {
		log.Fatal(err)
	}
	r, err := h.Solve(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.0f chairs and %.0f tables earn %.0f\n", r.Value("chairs"), r.Value("tables"), r.Objective)
	fmt.Printf("one more unit of wood earns %.0f\n", r.Dual("wood"))
	// Output:
	// 20 chairs and 30 tables earn 1900
	// one more unit of wood earns 4
}

func ExampleHandle_AddRows() {
	// Minimise x + y with x + 2y ≥ 4, 3x + y ≥ 7 and x, y ≥ 0.
	a := mat.NewDense(2, 2, []float64{1, 2, 3, 1})
	h := handle.New()
	if err := errors.Join(
		h.AddVariables(2, 0, handle.Inf),
		h.SetObjective([]float64{1, 1}),
		h.AddRows(a, []float64{4, 7}, []float64{handle.Inf, handle.Inf}),
	); err != nil {
		log.Fatal(err)
	}
	r, err := h.Solve(context.Background())
	fmt.Printf("%.2f %.2f %v\n", r.X, r.Y, err)
	// Output: [2.00 1.00] [0.40 0.20] <nil>
}

func ExampleHandle_ReadModel() {
	const file = `NAME blend
ROWS
 N cost
 G protein
COLUMNS
 oats cost 3 protein 1
 soy  cost 8 protein 4
RHS
 protein 10
ENDATA`
	h := handle.New()
	if err := h.ReadModel(context.Background(), strings.NewReader(file), "blend.mps"); err != nil {
		log.Fatal(err)
	}
	r, err := h.Solve(context.Background())
	fmt.Printf("%.1f of soy, %v\n", r.Value("soy"), err)
	// Output: 2.5 of soy, <nil>
}

func ExampleHandle_Solve_infeasible() {
	h := handle.New()
	if err := errors.Join(
		h.AddVariable("x", 1, 0, 1),
		h.AddVariable("y", 1, 0, 1),
		h.AddRow("demand", 3, handle.Inf, handle.Terms{"x": 1, "y": 1}),
	); err != nil {
		log.Fatal(err)
	}
	r, err := h.Solve(context.Background())
	fmt.Println(err)
	if errors.Is(err, handle.ErrInfeasible) {
		fmt.Println("the proof uses the demand's lower bound:", r.Farkas[h.RowIndex("demand")] > 0)
	}
	// Output:
	// infeasible: no point meets all the constraints
	// the proof uses the demand's lower bound: true
}

func ExampleHandle_SetMonitor() {
	h := handle.New()
	if err := errors.Join(
		h.AddVariable("x", 1, 0, handle.Inf),
		h.AddVariable("y", 2, 0, handle.Inf),
		h.AddRow("demand", 1, handle.Inf, handle.Terms{"x": 1, "y": 3}),
		h.SetOptions("Presolve = No"),
		h.SetMonitor(func(r *monitor.Report) bool {
			fmt.Println("iteration", r.Iteration, "has", len(r.Point().X), "values")
			return r.Iteration < 2
		}),
	); err != nil {
		log.Fatal(err)
	}
	_, err := h.Solve(context.Background())
	fmt.Println(err)
	// Output:
	// iteration 1 has 2 values
	// iteration 2 has 2 values
	// stopped: the monitor stopped the solve
}

func ExampleHandle_SetOptions() {
	h := handle.New()
	fmt.Println(h.SetOptions("LPIPM Algorithm = SD", "Time Limit = 30s"))
	algorithm, _ := h.Options().Get("lpipm algorithm")
	fmt.Println(algorithm.Text)
	fmt.Println(h.SetOptions("LPIPM Iteration Limt = 20"))
	// Output:
	// <nil>
	// Self-dual
	// unknown option "LPIPM Iteration Limt"; the nearest is "LPIPM Iteration Limit"
}

// workshop returns the model of the package's example.
func workshop() *handle.Handle {
	h := handle.New()
	if err := errors.Join(
		h.SetSense(handle.Maximize),
		h.AddVariable("chairs", 20, 0, handle.Inf),
		h.AddVariable("tables", 50, 0, 30),
		h.AddRow("wood", -handle.Inf, 400, handle.Terms{"chairs": 5, "tables": 10}),
	); err != nil {
		log.Fatal(err)
	}
	return h
}

func ExampleHandle_Solve() {
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	r, err := workshop().Solve(ctx)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%v: %.0f at %.0f, with duals %.0f\n", r.Status, r.Objective, r.X, r.Y)
	// Output: optimal: 1900 at [20 30], with duals [4]
}

func ExampleHandle_AddTriplets() {
	// Minimise x + y, both free, with x + 2y ≥ 4 and 3x + y ≥ 7.
	rows, cols, values := []int{0, 0, 1, 1}, []int{0, 1, 0, 1}, []float64{1, 2, 3, 1}
	h := handle.New()
	if err := errors.Join(
		h.AddVariables(2, -handle.Inf, handle.Inf),
		h.SetObjective([]float64{1, 1}),
		h.AddTriplets(rows, cols, values, []float64{4, 7}, []float64{handle.Inf, handle.Inf}),
	); err != nil {
		log.Fatal(err)
	}
	r, err := h.Solve(context.Background())
	fmt.Printf("%.2f %v\n", r.X, err)
	// Output: [2.00 1.00] <nil>
}

func ExampleHandle_AddColumn() {
	h := workshop()
	if err := h.AddColumn("stools", 12, 0, 25, handle.Terms{"wood": 2}); err != nil {
		log.Fatal(err)
	}
	r, err := h.Solve(context.Background())
	fmt.Printf("%.0f stools raise the profit to %.0f, %v\n", r.Value("stools"), r.Objective, err)
	// Output: 25 stools raise the profit to 2000, <nil>
}

// After an edit, the simplex method goes on from its last basis.
func ExampleHandle_SetRowBounds() {
	h := workshop()
	if err := h.SetOptions("Solver = simplex"); err != nil {
		log.Fatal(err)
	}
	for _, wood := range []float64{400, 500, 200} {
		if err := h.SetRowBounds(h.RowIndex("wood"), -handle.Inf, wood); err != nil {
			log.Fatal(err)
		}
		r, err := h.Solve(context.Background())
		fmt.Println(wood, r.X, err)
	}
	// Output:
	// 400 [20 30] <nil>
	// 500 [40 30] <nil>
	// 200 [0 20] <nil>
}

func ExampleHandle_DisableVariables() {
	h := workshop()
	if err := h.DisableVariables(h.VariableIndex("tables")); err != nil {
		log.Fatal(err)
	}
	r, err := h.Solve(context.Background())
	fmt.Printf("%.0f %v\n", r.X, err)
	// Output: [80 NaN] <nil>
}

// One handle's basis spares another its iterations.
func ExampleHandle_SetBasis() {
	first, second := workshop(), workshop()
	if err := errors.Join(first.SetOptions("Crossover = Yes"), second.SetOptions("Solver = simplex")); err != nil {
		log.Fatal(err)
	}
	r, err := first.Solve(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	if err := second.SetBasis(r.Basis); err != nil {
		log.Fatal(err)
	}
	r, err = second.Solve(context.Background())
	fmt.Println(r.Basis.Cols, "after", r.Iterations, "iterations,", err)
	// Output: [basic upper] after 0 iterations, <nil>
}

// Problem and Load copy a model from one handle to another.
func ExampleHandle_Load() {
	p := workshop().Problem()
	p.Cost[0] = 30
	h := handle.New()
	if err := h.Load(p); err != nil {
		log.Fatal(err)
	}
	r, err := h.Solve(context.Background())
	fmt.Printf("%.0f chairs, %v\n", r.Value("chairs"), err)
	// Output: 80 chairs, <nil>
}

func ExampleHandle_ReadOptions() {
	h := handle.New()
	fmt.Println(h.ReadOptions(strings.NewReader("Begin\n Solver = simplex\nEnd\n"), "plant.opt"))
	fmt.Println(h.Options().Word(options.Solver))
	// Output:
	// <nil>
	// simplex
}

func ExampleHandle_Ranging() {
	h := workshop()
	ranging, err := h.Ranging(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	price, limit := ranging.Variables[h.VariableIndex("chairs")].Cost, ranging.Variables[h.VariableIndex("tables")].Upper
	fmt.Printf("make %.0f while a chair earns from %.0f to %.0f\n", ranging.Vertex.X, price.From, price.To)
	fmt.Printf("a limit of %.0f to %.0f tables earns %.0f to %.0f\n", limit.From, limit.To, limit.ObjectiveAtFrom, limit.ObjectiveAtTo)
	// Output:
	// make [20 30] while a chair earns from 0 to 25
	// a limit of 0 to 40 tables earns 1600 to 2000
}

func ExampleHandle_WriteModel() {
	h := handle.New()
	if err := errors.Join(
		h.AddVariables(2, 0, handle.Inf),
		h.SetVariableName(0, "oats"),
		h.SetVariableName(1, "milk"),
		h.SetObjective([]float64{3, 2}),
		h.AddRow("protein", 55, handle.Inf, handle.Terms{"oats": 4, "milk": 8}),
		h.WriteModel(os.Stdout, "diet.lp"),
	); err != nil {
		log.Fatal(err)
	}
	// Output:
	// Minimize
	//  obj: + 3 oats + 2 milk
	// Subject To
	//  protein: + 4 oats + 8 milk >= 55
	// End
}
