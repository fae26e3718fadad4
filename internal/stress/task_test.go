package stress

import (
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"

	"github.com/dikin-lp/dikin/handle"
	"github.com/dikin-lp/dikin/internal/lpgen"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/model/lp"
	"github.com/dikin-lp/dikin/model/mps"
)

// methods are the ways to solve a model. The last is dense, and gets no large one.
var methods = [][]string{
	{"Solver = ipm"},
	{"Solver = ipm", "Crossover = Yes"},
	{"Solver = ipm", "LPIPM Algorithm = SD", "Presolve = No"},
	{"Solver = arc"},
	{"Solver = arc", "Crossover = No", "Arc CPU Limit = 1e6"}, // the limit starts a goroutine to watch it
	{"Solver = simplex"},
	{"Solver = simplex", "Simplex Algorithm = Primal", "Presolve = No"},
	{"Solver = auto"},
	{"Solver = active-set"},
}

const (
	largeEvery = 100 // one task in so many has a model that starts worker threads
	fileEvery  = 3   // and one in so many reads its model from a file
)

// A task is a model with its options.
type task struct {
	number   int
	settings []string
	generate func(*rand.Rand) *model.Problem
	path     string // of the model's file, if it has one
}

// mixedTask draws all of a task from its number.
func mixedTask(number int, folder string) task {
	t := task{number: number, generate: smallProblem}
	if number%fileEvery == 0 {
		endings := []string{".mps", ".lp", ".mps.gz"}
		t.path = filepath.Join(folder, fmt.Sprint(number, endings[number/fileEvery%len(endings)]))
	}
	if turn := number / largeEvery; number%largeEvery == 0 {
		t.settings, t.generate = methods[turn%(len(methods)-1)], largeProblems[turn%len(largeProblems)]
		return t
	}
	rng := t.random(1)
	t.settings = methods[rng.IntN(len(methods))]
	switch rng.IntN(20) {
	case 0:
		t.settings = append([]string{"Task = Feasible Point"}, t.settings...)
	case 1:
		t.settings = append([]string{"Iteration Limit = 2", "LPIPM Iteration Limit = 2", "Arc Iteration Limit = 2"}, t.settings...)
	}
	return t
}

func (t task) String() string { return fmt.Sprintf("task %d %q", t.number, t.settings) }

func (t task) random(purpose uint64) *rand.Rand {
	return rand.New(rand.NewPCG(uint64(t.number), purpose))
}

func (t task) problem() *model.Problem { return t.generate(t.random(2)) }

func smallProblem(rng *rand.Rand) (p *model.Problem) {
	rows, cols := 4+rng.IntN(40), 4+rng.IntN(60)
	shape := lpgen.Shape{
		Rows: rows, Cols: cols, Degeneracy: 0.2 * float64(rng.IntN(3)),
		DependentRows: rng.IntN(2) * rows / 8, FreeCols: rng.IntN(2) * cols / 8,
	}
	switch rng.IntN(6) {
	case 0:
		p, _ = lpgen.Infeasible(rng, shape)
	case 1:
		p, _ = lpgen.Unbounded(rng, shape)
	case 2, 3:
		p, _ = lpgen.Optimal(rng, shape)
	default:
		p = lpgen.Small(rng)
	}
	return p
}

// largeProblems share out different work: the reading and the analysis, the
// factorisation, and the sparse products.
var largeProblems = []func(*rand.Rand) *model.Problem{
	func(rng *rand.Rand) *model.Problem { return lpgen.Regression(rng, 900) },
	planted(lpgen.Optimal, lpgen.Shape{Rows: 300, Cols: 450, Density: 0.02}),
	func(rng *rand.Rand) *model.Problem { return lpgen.Staircase(rng, 1500) },
}

type planter func(*rand.Rand, lpgen.Shape) (*model.Problem, *model.Solution)

func planted(plant planter, shape lpgen.Shape) func(*rand.Rand) *model.Problem {
	return func(rng *rand.Rand) *model.Problem {
		p, _ := plant(rng, shape)
		return p
	}
}

func (t task) writeFile() error {
	if t.path == "" {
		return nil
	}
	file, err := os.Create(t.path)
	if err != nil {
		return err
	}
	switch filepath.Ext(t.path) {
	case ".mps":
		err = mps.Write(file, t.problem(), mps.WriteConfig{})
	case ".lp":
		err = lp.Write(file, t.problem(), lp.WriteConfig{})
	default:
		packer := gzip.NewWriter(file)
		err = errors.Join(mps.Write(packer, t.problem(), mps.WriteConfig{}), packer.Close())
	}
	return errors.Join(err, file.Close())
}

// load returns a new handle that is ready to solve.
func (t task) load(threads int) (*handle.Handle, error) {
	h := handle.New()
	if err := errors.Join(h.SetOptions(t.settings...), h.SetOptions(fmt.Sprint("Threads = ", threads))); err != nil {
		return nil, err
	}
	if t.path != "" {
		return h, h.ReadFile(context.Background(), t.path)
	}
	return h, h.Load(t.problem())
}
