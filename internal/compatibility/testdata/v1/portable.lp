\Problem name: sample
Maximize
 profit: + 3 plain + 5 boxed - 0.1 _free + fixed + 2 minus - cr_me + 0 range_band
   + 0 range_spare + 7.5 constant
Subject To
 cap: + plain + 2 boxed + 0.5 fixed + 0.001 cr_me <= 10
 floor: + plain + minus >= -20
 tie: + plain - _free = 1
 band: + boxed - minus - range_band = 0
 spare: + _free - range_spare = 0
Bounds
 -1 <= boxed <= 4
 _free free
 fixed = 2
 -inf <= minus <= -1
 cr_me >= 0.25
 6 <= range_band <= 9
 range_spare free
 constant = 1
End
