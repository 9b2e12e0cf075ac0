Minimize
 obj: + 30 x0 + 10 x1 + 17 x2 + 11 x3 + 23 x4 + 30 x5 + 25 x6
Subject To
 r0: + 0.0 x0 + 0.0 x1 + 0.1428571 x2 + 0.7142857 x3 + 0.0 x4 + 0.0 x5 + 0.2857143 x6 >= 2.2857143
Bounds
 x0 <= 2
 x1 <= 2
 x2 <= 2
 x3 <= 2
 x4 <= 2
 x5 <= 2
 x6 <= 2
General
 x0 x1 x2 x3 x4 x5 x6
End
