package ipm

const (
	tBal       float64 = 1000
	tBadExcess float64 = 1
	tRhoMin    float64 = 1e-14
	tTauFloor  float64 = 0
	tRhoSD     float64 = 1e-12
	tDeltaSD   float64 = 1e-10
	tGapCap    float64 = 0.9
	tGapFloor  float64 = 1e-3
	tFreeX     float64 = 1
	tShare     float64 = 1e-2
	tOneP      float64 = 1
	tOneD      float64 = 1
	tFirst     float64 = 1.5
	tFar       float64 = 1e3
	tSecond    float64 = 0.5
	tReach     float64 = 10
	tPow       float64 = 3
	tMaxSigma  float64 = 0.9
	tPlainM    float64 = 0
	tBlock     float64 = 0.1
	tMaxLeft   float64 = 0.1
	tMinLeft   float64 = 1e-6
	tMinCorr   float64 = 2
	tPerCorr   float64 = 3
	tEnough    float64 = 0.95
	tGain      float64 = 1.01
	tStopGain  float64 = 0
	tAspMul    float64 = 1.5
	tAspAdd    float64 = 0.3
	tMinTarget float64 = 0
	tLow       float64 = 0.1
	tHigh      float64 = 10
	tMinWeight float64 = 0
	tRho       float64 = 1e-14
	tDelta     float64 = 1e-14
	tRecord    float64 = 0.9
	tRayOffer  float64 = 1e-3
	tPatience  float64 = 15
)
