Model status
Optimal

# Primal solution values
Feasible
Objective 3765.375
Objective_bound 3765.375
MIP_rel_gap 0
# Columns 5
chairs 1250
tables 2
glue 2.75
idle 0
x(1,2) 1
# Rows 2
wood 2516.75
time 1253

# Dual solution values
None

# Basis
HiGHS_basis_file v2
None
