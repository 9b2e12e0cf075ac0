Maximize
 obj: + 5 at_upper - 1 pressed_down + 1 café - 1 at_lower + 1
Subject To
 tight: + 1 at_upper + 2 café + 1 at_lower <= 10
 ranged: + 1 pressed_down >= 1
 ranged_upper: + 1 pressed_down <= 6 \ upper side of the row above
 slack: + 1 at_upper + 1 pressed_down + 1 café + 1 at_lower <= 50
Bounds
 0 <= at_upper <= 4
End
