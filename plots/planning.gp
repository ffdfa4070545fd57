# Flight time against planning time, and one final plan.
width = 1090; height = 500
load "style.gp"
seeds = 0
stats "planning_progress.csv" using (seeds = column("seed") > seeds ? column("seed") : seeds) nooutput
set multiplot layout 1, 2 margins 0.075, 0.975, 0.26, 0.92 spacing 0.09
set logscale x
set format x "%g"
set xlabel "planning time (s)"; set ylabel "flight time of the best plan (s)"
set title "RRT* with equal time" offset 0, -0.5
set key at screen 0.28, 0.12 center top vertical maxrows 3 samplen 2
set style line 17 lc rgb "#56b4e9" dt solid
set style line 18 lc rgb "#555555" dt solid
array setup[5] = ["techy", "corrected", "corrected-chebyshev", "direct", "direct-nearest"]
array line_of[5] = [12, 14, 18, 15, 17]
time_of(i, seed) = strcol("solver") eq setup[i] && column("seed") == seed ? column("planning_seconds") : NaN
plot for [i = 1:|setup|] for [seed = 1:seeds] "planning_progress.csv" using (time_of(i, seed)):"flight_seconds" with lines ls line_of[i] lw (i >= 3 ? 0.5 : 1.2) notitle, \
     for [i = 1:|setup|] "planning_progress.csv" using (time_of(i, 0)):"flight_seconds" with lines ls line_of[i] lw 3 title setup[i]
unset logscale x
set key at screen 0.77, 0.12 center top vertical maxrows 1 samplen 2
data = "planning.csv"; panel = 1; unit = "m"
load "scene.gp"
unset multiplot
