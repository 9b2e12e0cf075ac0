Minimize
 obj: x + y
Subject To
 r: x + y >= 1
 r_upper: x + y <= 2 \ upper side of the row above
End
