# One problem, for solve --plot.
data = "solution.csv"; rows = 1; columns = 2
# For map coordinates.
tic_room = 20
load "panels.gp"
