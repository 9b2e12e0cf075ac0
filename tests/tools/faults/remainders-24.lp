\ optimum 1420809
Minimize
 t
Subject To
 t - 31 k31 = 17
 t - 17 k17 = 0
 t - 19 k19 = 8
 t - 13 k13 = 0
 t - 43 k43 = 3
Generals
 t k31 k17 k19 k13 k43
End
