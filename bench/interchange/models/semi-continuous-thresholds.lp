\ Thresholds of 0 and 1, which writers leave out, and no upper bound.
Minimize
 cost: a + 10 b + 100 c + 1000 d
Subject To
 ra: a >= 0.5
 rb: b >= 0.5
 rc: c >= 0.5
 rd: c + d >= 1
Bounds
 0 <= a <= 9
 1 <= b <= 9
 c >= 2
 3 <= d <= 3
Semi-Continuous
 a b c d
End
