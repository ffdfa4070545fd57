# A trochoidal path and its Dubins twin.
data = "fig2_twin.csv"; rows = 1; columns = 1
load "panels.gp"
