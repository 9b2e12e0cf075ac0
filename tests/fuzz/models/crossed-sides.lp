Minimize
 obj: x
Subject To
 r: 2 <= x <= 1
End
