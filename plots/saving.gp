# The table's saving against the cost of the roots. Other root finders stand left of one start.
width = 860; height = 440
load "style.gp"
set logscale x
set xrange [0.04:600]
set xtics ("bracketed" 0.09, "chebyshev" 0.35, 1, 2, 4, 8, 24, 90, 360)
set xlabel "root finder, or starts of Newton's method"; set ylabel "time saved by the corrected table (%)"
set bmargin 5.5
set key at screen 0.5, 0.07 center top vertical maxrows 1
set xzeroaxis lt 1 lc rgb "#555555"
array samplers[2] = ["curvature", "radius"]
starts(i, roots) = strcol("sampler") eq samplers[i] && strcol("roots") eq roots ? (roots eq "newton" ? column("starts") : roots eq "chebyshev" ? 0.35 : 0.09) : NaN
plot 37.4 lc rgb "#777777" dt "-" title "paper", \
     for [i = 1:2] "saving.csv" using (starts(i, "newton")):"saving (%)":"low":"high" with yerrorlines ls 16 - i lw 1.5 pt 9 - 2 * i title samplers[i], \
     for [i = 1:2] for [roots in "bracketed chebyshev"] "saving.csv" using (starts(i, roots)):"saving (%)":"low":"high" with yerrorbars ls 16 - i lw 1.5 dt solid pt 9 - 2 * i notitle
