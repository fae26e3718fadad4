package main

func Example() {
	main()
	// Output:
	// 4 patterns need 515.31 rolls.
	// 5 patterns need 485.17 rolls.
	// 6 patterns need 452.25 rolls.
	// No other pattern helps.
}
