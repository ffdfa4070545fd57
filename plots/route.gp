# A whole route, for route --plot.
data = "route.csv"; rows = 1; columns = 1
# For map coordinates.
tic_room = 20
load "panels.gp"
