package main

func Example() {
	main()
	// Output:
	// A day costs 4.03.
	// oats   6.0 portions
	// milk   2.2 portions
	// beans  1.9 portions
	// cheese 0.0 portions
	// 100 more units of energy would cost 0.217.
	// 100 more units of calcium would cost 0.058.
}
