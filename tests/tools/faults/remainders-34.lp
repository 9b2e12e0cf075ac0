\ optimum 250892
Minimize
 t
Subject To
 t - 41 k41 = 13
 t - 29 k29 = 13
 t - 11 k11 = 4
 t - 31 k31 = 9
 t - 13 k13 = 5
Generals
 t k41 k29 k11 k31 k13
End
