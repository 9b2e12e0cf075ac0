\ optimum 7953298
Minimize
 t
Subject To
 t - 19 k19 = 12
 t - 41 k41 = 36
 t - 17 k17 = 1
 t - 37 k37 = 0
 t - 23 k23 = 13
Generals
 t k19 k41 k17 k37 k23
End
