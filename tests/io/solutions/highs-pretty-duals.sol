Columns
    Index Status        Lower        Upper       Primal         Dual  Type        Name
        0     UB            0         1250         1250            3  Integer     chairs
        1     UB            0            2            2            5  Integer     tables
        2     UB            0         2.75         2.75          0.5  Continuous  glue
        3     LB            0            1            0           -2  Integer     idle
        4     UB            0            1            1            4  Integer     x(1,2)
Rows
    Index Status        Lower        Upper       Primal         Dual  Name
        0     BS         -inf      2523.25      2516.75            0  wood
        1     BS         -inf         1300         1253            0  time

Model status: Optimal

Objective value: 3765.375
