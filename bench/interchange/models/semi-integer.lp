\ Each of the three properties of n and m binds: zero, the threshold, and integrality.
Minimize
 cost: 2 n + 5 m + 7 s - t
Subject To
 need: n + m + s >= 0.5
 room: 2 t <= 15
Bounds
 2.5 <= n <= 9
 2 <= m <= 6
 1.5 <= s <= 4
 3 <= t <= 20
Semi-Continuous
 n m s t
Generals
 n m t
End
