Minimize
 obj: - x0 + 2e+16 y0 - x1 + y1
Subject To
 r0: x0 - 3e+16 y0 - s0 <= 0
 r1: x1 - 3e+16 y1 - s1 <= 0
Bounds
 3 <= x0 <= 1e+16
 s0 <= 7
 3 <= x1 <= 1e+16
 s1 <= 7
Generals
 x0 x1
Binaries
 y0 y1
End
