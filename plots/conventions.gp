# Heading, wind and course.
data = "conventions.csv"; rows = 1; columns = 1; unit = "m/s"
load "panels.gp"
