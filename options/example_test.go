package options_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/dikin-lp/dikin/options"
)

func ExampleSet_Apply() {
	var set options.Set
	if err := set.Apply("solver = SIMPLEX", "Time Limit = 2m"); err != nil {
		log.Fatal(err)
	}
	fmt.Println(set.Word(options.Solver), set.Real(options.TimeLimit))
	fmt.Println(set.Apply("Threads = many"))
	// Output:
	// simplex 120
	// option Threads: the value must be a whole number from 0 to 1024, not "many"
}

func ExampleSet_Read() {
	var set options.Set
	if err := set.Read(strings.NewReader("Begin\n Threads = 2  * leave room for others\nEnd\n"), "plant.opt"); err != nil {
		log.Fatal(err)
	}
	fmt.Println(set.Int(options.Threads), options.IsSet(set, options.Threads), options.IsSet(set, options.Solver))
	// Output: 2 true false
}

func ExampleDescribe() {
	for _, option := range options.Describe() {
		if option.Name == string(options.Solver) {
			fmt.Println(option.Name, "is", option.Default, "by default")
		}
	}
	// Output: Solver is ipm by default
}
