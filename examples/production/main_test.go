package main

func Example() {
	main()
	// Output:
	// Two products: make [200 100] for a profit of 850.
	// A third product: make [50 100 50] for a profit of 900.
	// A quota on B and C: make [150 50 50] for a profit of 875.
	// No quota, and more material: make [100 100 50] for a profit of 1000.
}
