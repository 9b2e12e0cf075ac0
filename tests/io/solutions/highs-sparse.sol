Model status
Optimal

# Primal solution values
Feasible
Objective 3765.375
Objective_bound 3765.375
MIP_rel_gap 0
# Columns -4 sparse
chairs 1250 0
tables 2 1
glue 2.75 2
x(1,2) 1 4
