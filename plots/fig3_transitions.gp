# Transition points and segments.
data = "fig3_transitions.csv"; rows = 1; columns = 1
load "panels.gp"
