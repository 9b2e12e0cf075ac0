Minimize
 obj: + 3 y0 + 2 y1 + 3 y2 + 3 y5 + 9 y7 + 5 y8
Subject To
 zz1: za <= 0.3333333
 zz2: zb <= 0.3333333
 zz3: zc <= 0.3333333
 zz4: za + zb + zc = 1
 r0: + 1 v0 - 1 v2 - 1 v9 = 0
 r1: + 1 v1 = 0
 r2: + 1 v2 + 1 v3 = 0
 r3: + 1 v4 + 1 v5 = 0
 r4: + 1 v6 + 1 v7 - 0.5 g = 0
 r5: - 1 v5 - 1 v6 - 1 v7 + 1 v8 - 2 g = 0
 r6: - 1 v1 - 1 v3 + 1 v9 - 3e-06 g = 0
 r7: + 1 v0 - 1000 y0 <= 0
 r8: + 1 v1 - 1000 y1 <= 0
 r9: + 1 v2 - 1000 y2 <= 0
 r10: + 1 v5 - 1000 y5 <= 0
 r11: + 1 v7 - 1000 y7 <= 0
 r12: + 1 v8 - 1000 y8 <= 0
Bounds
 0.1 <= g <= 1000
Binaries
 y0 y1 y2 y5 y7 y8
End
