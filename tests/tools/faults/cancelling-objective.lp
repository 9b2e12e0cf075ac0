Minimize
 obj: + 0 x0 + 1 x1 + 0 x2 + 0 x3 + 0 x4 + 0 x5 + 0 x6
Subject To
 r0: + 12 x4 + 25 x6 + 19.4 x3 + 24 x5 <= 205517280
 r1: + 1 x2 + 1 x6 + 1 x0 + 1 x3 + 1 x4 + 1 x5 <= 12094447
 r2: + 18 x4 + 1 x6 + 20 x2 <= 32808616
 r3: - 4.74 x2 - 13.75 x6 - 12.28 x0 - 18.62 x3 - 1.66 x4 - 18.52 x5 - 1 x1 <= -215683704
Bounds
 -inf <= x1 <= +inf
 0 <= x4 <= 10000000
Generals
 x0
 x2
 x3
 x4
 x5
 x6
End
