g3 1 1 0	# problem mix
 8 4 1 1 1 	# vars, constraints, objectives, ranges, eqns
 0 0 0 0 0 0	# nonlinear constrs, objs; ccons: lin, nonlin, nd, nzlb
 0 0	# network constraints: nonlinear, linear
 0 0 0 	# nonlinear vars in constraints, objectives, both
 0 0 0 1	# linear network variables; functions; arith, flags
 1 1 0 0 0 	# discrete variables: binary, integer, nonlinear (b,c,o)
 9 5 	# nonzeros in Jacobian, obj. gradient
 5 4	# max name lengths: constraints, variables
 0 0 0 0 0	# common exprs: b,c,o,c1,o1
S0 1 priority
7 3
S0 5 sosno
0 1
1 1
2 -2
3 -2
4 -2
S0 5 ref
0 1
1 2
2 2
3 3
4 1
C0	#most
n0
C1	#least
n0
C2	#both
n0
C3	#sum
n0
O0 1	#gain
n10
d1
0 1.5
x2	# initial guess
5 0.5	#free
7 2	#n
r	#4 ranges (rhs's)
1 2	#most
2 -1.5	#least
0 1 6	#both
4 1	#sum
b	#8 bounds (on variables)
1 4	#u
0 0 2.5	#v
2 0	#w[1]
2 0	#w[2]
2 0	#w[3]
3	#free
0 0 1	#on
0 -3 13	#n
k7	#intermediate Jacobian column lengths
1
1
2
3
4
6
7
J0 2	#most
6 -5
7 1
J1 2	#least
0 1
5 1
J2 2	#both
5 1
7 -0.25
J3 3	#sum
2 1
3 1
4 1
G0 5	#gain
0 1
1 2
3 1
6 -1
7 3
