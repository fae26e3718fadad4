\Problem name: sample
Maximize
 profit: + 3 plain + 5 boxed - 0.1 _free + fixed + 2 minus - crème + 7.5
Subject To
 cap: + plain + 2 boxed + 0.5 fixed + 0.001 crème <= 10
 floor: + plain + minus >= -20
 tie: + plain - _free = 1
 band: 6 <= + boxed - minus <= 9
 spare: + _free >= -inf
Bounds
 -1 <= boxed <= 4
 _free free
 fixed = 2
 -inf <= minus <= -1
 crème >= 0.25
End
