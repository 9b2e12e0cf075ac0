Minimize
 obj: - x0 + 2e+12 y0 - x1 + y1
Subject To
 r0: 0.013 x0 - 1.3e+12 y0 - s0 <= 0
 r1: 0.013 x1 - 1.3e+12 y1 - s1 <= 0
Bounds
 3 <= x0 <= 1e+12
 s0 <= 7
 3 <= x1 <= 1e+12
 s1 <= 7
Generals
 x0 x1
Binaries
 y0 y1
End
