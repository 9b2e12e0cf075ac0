\ Fixed binaries, and integers that are free, negative or unbounded above.
Minimize
 cost: - off + on + 10 loose - 100 low - 1000 high - 10000 plain + 7 fixed
Subject To
 a: loose >= -3.5
 b: high <= 4.5
 c: plain <= 6.5
Bounds
 off = 0
 on = 1
 loose free
 -inf <= low <= -2
 high >= 2
 fixed = -3
Binaries
 off on
Generals
 loose low high plain fixed
End
