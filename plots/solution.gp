# One problem, for solve --plot.
data = "solution.csv"; rows = 1; columns = 2
load "panels.gp"
