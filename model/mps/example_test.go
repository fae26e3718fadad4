package mps_test

import (
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/dikin-lp/dikin/model/mps"
)

const blend = `NAME blend
ROWS
 N cost
 G protein
COLUMNS
 oats cost 3 protein 1
 soy  cost 8 protein 4
RHS
 protein 10
ENDATA`

func ExampleRead() {
	p, err := mps.Read(strings.NewReader(blend), "blend.mps", mps.Config{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(p.Sense, p.Cost, "over", p.ColNames, "with", p.RowNames, "at least", p.RowLower)
	// Output: minimize [3 8] over [oats soy] with [protein] at least [10]
}

func ExampleWrite() {
	p, err := mps.Read(strings.NewReader(blend), "blend.mps", mps.Config{})
	if err != nil {
		log.Fatal(err)
	}
	p.ColUpper[1] = 2
	if err := mps.Write(os.Stdout, p, mps.WriteConfig{}); err != nil {
		log.Fatal(err)
	}
	// Output:
	// NAME          blend
	// ROWS
	//  N  cost
	//  G  protein
	// COLUMNS
	//     oats      cost      3              protein   1
	//     soy       cost      8              protein   4
	// RHS
	//     RHS       protein   10
	// BOUNDS
	//  UP BND       soy       2
	// ENDATA
}

func ExampleReadBasis() {
	p, err := mps.Read(strings.NewReader(blend), "blend.mps", mps.Config{})
	if err != nil {
		log.Fatal(err)
	}
	basis, err := mps.ReadBasis(strings.NewReader("NAME blend\n XL soy protein\nENDATA\n"), "blend.bas", p)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(basis.Cols, basis.Rows)
	// Output: [lower basic] [lower]
}
