Minimize
 obj: 5 x + 4 y + 3 z + 100 w
Subject To
 c: 0.3333333 x + 0.3333333 y + 0.3333333 z + w = 1
Binary
 x y z w
End
