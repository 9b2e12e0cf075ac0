Maximize
 obj: + 9.2e-11 x0 + 7.6e-11 x1 - 1000 x2
Subject To
 r0: + 1 x0 + 1 x1 <= 300000000
 r1: + 6 x0 + 7 x1 - 1 x2 <= 310000000
End
