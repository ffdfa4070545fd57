# Tables II and III beside ours. Columns 4 and 6 are the large runs of the two samplers.
width = 1060; height = 420
load "style.gp"
set multiplot
set style fill solid noborder
set boxwidth 0.27
unset grid; set grid y
set ylabel "share of problems (%)"
sampling_error(share) = 196 * sqrt(share / 100 * (1 - share / 100) / 10000)
array data[2] = ["shares_words.csv", "shares_cells.csv"]
array titles[2] = ["Table II", "Table III"]
array labels[2] = ["best of the four words", "cell"]
array lefts[2] = [0.07, 0.37]
array rights[2] = [0.29, 0.99]
set bmargin at screen 0.22; set tmargin at screen 0.9
do for [i = 1:2] {
  set lmargin at screen lefts[i]; set rmargin at screen rights[i]
  if (i == 1) { set key at screen 0.5, 0.07 center top vertical maxrows 1 } else { unset key }
  set title titles[i] offset 0, -0.5
  set xlabel labels[i]
  set xrange [-0.6:(i == 1 ? 4 : 16) - 0.4]; set yrange [0:*]
  plot data[i] skip 1 using ($0 - 0.27):2 with boxes lc rgb "#b5b5b5" title "paper", \
       "" skip 1 using ($0 - 0.27):($2 - sampling_error($2)):(0):(2 * sampling_error($2)) with vectors heads size screen 0.003, 90 lc rgb "black" notitle, \
       "" skip 1 using 0:4:xtic(1) with boxes lc rgb "#0b4f8a" title "ours, curvature", \
       "" skip 1 using ($0 + 0.27):6 with boxes lc rgb "#b8860b" fs pattern 6 border title "ours, radius"
}
unset multiplot
