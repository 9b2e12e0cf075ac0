Minimize
 obj: - 1000 closed + flow + 2 other
Subject To
 need: flow - 0.0000003 other >= 0
 gate: flow + 1000 closed <= 1000
Bounds
 1 <= other <= 5
Binary
 closed
End
