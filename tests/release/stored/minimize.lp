Minimize
 obj: - 1 range_top + 1 range_bottom + 1 equation - 1 unlimited + 1 no_lower - 1 negative
   + 1 fixed + 0 unused - 1 _general + 1 free_integer - 1 _binary - 1 semi_off + 1 semi_on
   + 1 semi_open - 1 semi_negative - 1 semi_integer - 1 semi_integer_off - 2 one_0
   - 5 one_1 - 3 one_2 - 4 two_0 - 3 two_1 - 1 two_2 - 10 on - 1 capped + 10 off + 1 raised
   - 100.25
Subject To
 range_top_row: + 1 range_top >= 2
 range_top_row_upper: + 1 range_top <= 7 \ upper side of the row above
 range_bottom_row: + 1 range_bottom >= 2
 range_bottom_row_upper: + 1 range_bottom <= 7 \ upper side of the row above
 equation_row: + 1 equation = -3
 unlimited_row: + 1 unlimited >= -1e+30
 no_lower_row: + 1 no_lower >= -6
 general_row: + 1 _general <= 5.5
 free_integer_row: + 1 free_integer >= -2.5
 binary_row: + 1 _binary <= 0.5
 semi_off_row: + 1 semi_off <= 1.5
 semi_on_row: + 1 semi_on >= 1
 semi_open_row: + 1 semi_open >= 1
 semi_negative_row: + 1 semi_negative <= -1
 semi_integer_row: + 1 semi_integer <= 6.5
 semi_integer_off_row: + 1 semi_integer_off <= 2
 if_on: on = 1 -> + 1 capped <= 3.5
 if_off: off = 0 -> + 2 raised = 2
Bounds
 equation free
 0 <= unlimited <= 4
 -inf <= no_lower <= 5
 -inf <= negative <= -2
 1.75 <= fixed <= 1.75
 free_integer free
 2 <= semi_off <= 9
 2.5 <= semi_on <= 9
 semi_open >= 3
 -8 <= semi_negative <= -4
 3 <= semi_integer <= 9
 3 <= semi_integer_off <= 9
 0 <= one_0 <= 1
 0 <= one_1 <= 1
 0 <= one_2 <= 1
 0 <= two_0 <= 1
 0 <= two_1 <= 1
 0 <= two_2 <= 1
 0 <= capped <= 8
 0 <= raised <= 8
Binaries
 _binary on off
Generals
 _general free_integer semi_integer semi_integer_off
Semi-Continuous
 semi_off semi_on semi_open semi_negative semi_integer semi_integer_off
SOS
 one: S1:: one_0:1 one_1:2 one_2:3
 two: S2:: two_0:1 two_2:2 two_1:3
End
