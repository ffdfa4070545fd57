# The four candidates, over the ground and through the air.
data = "fig1_candidates.csv"; rows = 1; columns = 2
load "panels.gp"
