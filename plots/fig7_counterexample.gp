# The appendix's example, and its start enlarged.
data = "fig7_counterexample.csv"; rows = 1; columns = 2; unit = "radii"
load "panels.gp"
