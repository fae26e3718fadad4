package main

func Example() {
	main()
	// Output:
	// Least absolute deviations: y = 1.00 + 2.00 t
	// Least squares: y = -1.02 + 4.06 t
}
