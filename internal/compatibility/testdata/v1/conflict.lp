\Problem name: sample
Minimize
 profit: + 0 plain + 0 boxed + 0 fixed + 0 crème
Subject To
 cap: + plain + 2 boxed + 0.5 fixed + 0.001 crème <= -5
Bounds
 boxed >= -1
 fixed >= 2
 crème >= 0.25
End
