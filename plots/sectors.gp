# The time that a table saves against its sectors: beyond 4R in wind, and within 4R in still air.
width = 1000; height = 450
load "style.gp"
set multiplot layout 1, 2 margins 0.08, 0.97, 0.25, 0.9 spacing 0.1
set logscale x 2
set xrange [3.4:38]; set xtics (4, 8, 16, 32)
set xlabel "sectors for each heading"; set ylabel "time saved (%)"
set xzeroaxis lt 1 lc rgb "#555555"
set yrange [*:80]
array finder[3] = ["newton", "chebyshev", "bracketed"]
array finder_colour[3] = ["#0072b2", "#d55e00", "#009e73"]
sectors(many) = strcol("bands") ne "" && (column("bands") > 1) == many ? column("sectors") : NaN
saved(i) = column(finder[i] . " (%)")

set title "Rows beyond 4R, in wind, over techy" offset 0, -0.5
set key at screen 0.28, 0.08 center top vertical maxrows 1 samplen 2
plot for [i = 1:3] "sectors.csv" using (sectors(0)):(saved(i)) with linespoints lc rgb finder_colour[i] lw 2 pt 3 + 2 * i title finder[i], \
     for [i = 1:3] "sectors.csv" using (sectors(1)):(saved(i)) with linespoints lc rgb finder_colour[i] lw 1.5 dt "-" pt 2 + 2 * i notitle, \
     for [i = 1:3] "sectors.csv" using (3.4):(strcol("solver") eq "switched" ? saved(i) : NaN):(35):(0) with vectors nohead lc rgb finder_colour[i] lw 1.5 dt "." notitle

set title "Rows within 4R, in still air, over six words"
set yrange [GPVAL_Y_MIN:80]
set key at screen 0.77, 0.08
plot "near_sectors.csv" using (sectors(0)):"saving (%)" with linespoints lc rgb "black" lw 2 pt 7 title "one band", \
     "near_sectors.csv" using (sectors(1)):"saving (%)" with linespoints lc rgb "black" lw 1.5 dt "-" pt 6 title "four bands"
unset multiplot
