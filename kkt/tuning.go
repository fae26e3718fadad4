package kkt

const (
	tStatic float64 = 1e-15
	tBorder float64 = 1e-14
	tFloor  float64 = 1e-16
	tSub    float64 = 1
	tKept   float64 = 1
	tMaxLen float64 = 1e6
	tDense  float64 = 0.5
)
