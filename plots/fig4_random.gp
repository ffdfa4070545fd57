# Six random problems.
data = "fig4_random.csv"; rows = 2; columns = 3
load "panels.gp"
