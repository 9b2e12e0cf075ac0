Maximize
 obj: x + w
Subject To
 a: x - 1000000 y + w <= 0
 b: y - 1000000 z + w <= 0
 c: z - 1000000 v + w <= 0
 d: x + y + z + v + w >= 1
Bounds
 v <= 1
End
