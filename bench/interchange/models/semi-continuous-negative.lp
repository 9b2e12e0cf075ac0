\ x and n are pushed from zero to their ranges' ends, and y stays at zero.
Maximize
 gain: 2 x + 3 n + 5 y
Subject To
 first: x <= -0.5
 second: n <= -0.5
Bounds
 -6 <= x <= -2
 -9 <= n <= -1.5
 -inf <= y <= -3
Semi-Continuous
 x n y
Generals
 n
End
