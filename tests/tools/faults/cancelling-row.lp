Minimize
 obj: + 0 x0 + 0 x1 + 1 x2
Subject To
 r0: + 1 x0 + 1 x1 <= 63230365
 r1: + 14 x1 + 14 x0 = 802324376
 r2: - 4 x1 + 11 x0 <= -72501788
 r3: + 16.5 x1 + 11 x0 <= 921331060.5
 r4: - 13.25 x0 - 3.78 x1 - 1 x2 <= -315578822
Bounds
 0 <= x0 <= 100000000
 -inf <= x2 <= +inf
Generals
 x0
 x1
End
