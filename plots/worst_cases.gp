# Each solver's worst case.
data = "worst_cases.csv"
set datafile separator comma
stats data using "panel" nooutput
panels = int(STATS_max)
columns = panels < 3 ? panels : panels == 4 ? 2 : 3; rows = (panels + columns - 1) / columns
tic_room = 20; title_room = rows > 1 ? 20 : 0
load "panels.gp"
