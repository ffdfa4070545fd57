# Each of our figures divided by the paper's. It is narrow, so that a phone can show it whole.
set datafile separator comma
stats "overview.csv" using "ratio" nooutput
rows = STATS_records
width = 440; height = 96 + 42 * rows
load "style.gp"
set lmargin at screen 0.46; set rmargin at screen 0.97
set bmargin at screen 90.0 / height; set tmargin at screen 1 - 6.0 / height
set border 1
unset ytics; unset grid
set logscale x
set xrange [0.45:5.5]; set yrange [rows - 0.5:-0.5]
set xtics ("½" 0.5, "same" 1, "2×" 2, "4×" 4)
unset mxtics
set xlabel "ours ÷ the paper's" offset 0, 0.4
set arrow from 1, graph 0 to 1, graph 1 nohead lc rgb "#888888" back
set key at screen 0.5, 26.0 / height center top vertical maxrows 1 samplen 1 width -3
set errorbars 0
array verdict[4] = ["reproduced", "approximate", "not reproduced", "inconclusive"]
array shade[4] = ["#1a7f37", "#c98a00", "#b3261e", "#6b7480"]
array shape[4] = [7, 9, 5, 6]
ratio(i) = strcol("verdict") eq verdict[i] ? column("ratio") : NaN
plot "overview.csv" using (0.45):(column(0) - 0.18):"topic" with labels right offset -1, 0 notitle, \
     "" using (0.45):(column(0) + 0.2):"figures" with labels right offset -1, 0 tc rgb "#66707a" notitle, \
     for [i = 1:4] "" using (ratio(i)):0:"low":"high" with xerrorbars lc rgb shade[i] lw 2 pt shape[i] ps 1.2 notitle, \
     for [i = 1:3] keyentry with points lc rgb shade[i] pt shape[i] ps 1.2 title verdict[i]
