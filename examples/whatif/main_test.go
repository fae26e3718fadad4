package main

func Example() {
	main()
	// Output:
	// As things are: freight costs 8250.
	// Leeds at half capacity: freight costs 8650.
	// Derby at half capacity: the demand cannot be met.
	// Hull at half capacity: freight costs 8250.
	// No road from Derby to Bath: freight costs 11175.
	// No road from Leeds to Ripon: freight costs 8700.
}
