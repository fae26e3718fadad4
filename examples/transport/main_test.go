package main

func Example() {
	main()
	// Output:
	// Freight costs 515.
	// Goole to Leek   0, at any freight from 7 to +Inf
	// Goole to Selby 50, at any freight from -Inf to 11
	// Goole to Stone  5, at any freight from 5 to 10
	// Crewe to Leek  40, at any freight from -Inf to 4
	// Crewe to Selby  0, at any freight from -2 to +Inf
	// Crewe to Stone 50, at any freight from 4 to 9
}
