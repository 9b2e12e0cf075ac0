\ A constant beside a column that has the name which writers give to it.
Minimize
 cost: 2 x + 3 Constant - 250
Subject To
 need: x + Constant >= 4
Bounds
 x <= 3
End
