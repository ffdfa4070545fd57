# Where each test for a long path holds and fails.
width = 920; height = 940
load "style.gp"
array test[2] = ["shkel", "lim"]
array worst[2]
do for [side = 1:2] {
  stats "long_path_" . test[side] . ".csv" matrix every ::1:1 nooutput
  worst[side] = STATS_max
}
set multiplot
unset grid; unset colorbox
set tics front
set xrange [0:2 * pi]
set xtics ("0" 0, "π/2" pi / 2, "π" pi, "3π/2" 3 * pi / 2, "2π" 2 * pi)

set margins at screen 0.09, at screen 0.86, at screen 0.58, at screen 0.95
set title "Goals that the table gets wrong, for α = 0.4" offset 0, -0.5
set xlabel "goal heading β (rad)"; set ylabel "distance (R)"
set yrange [0:4.5]; set ytics 1
set palette maxcolors 7 defined (0 "white", 1 colour[1], 2 colour[2], 3 colour[3], 4 colour[4], 5 colour[5], 6 colour[6])
set cbrange [-0.5:6.5]
set style textbox opaque fc rgb "white" noborder margins 0.6, 0.6
set key at screen 0.865, 0.95 left top
plot "long_path_1.csv" nonuniform matrix with image notitle, \
     "long_path_thresholds.csv" using "beta":"4r" with lines lc rgb "black" lw 1.5 dt (2, 3) title "4r", \
     "" using "beta":"lim" with lines lc rgb "black" lw 1.5 title "lim", \
     "" using "beta":"shkel" with lines lc rgb "black" lw 2.5 dt (8, 4) title "shkel", \
     "long_path_1_labels.csv" using "x":"y":"word" with labels boxed notitle, \
     "+" every ::0::0 using (3.6):(2) with points pt 7 lc rgb "black" title "example", \
     for [i = 1:6] keyentry with boxes fc rgb colour[i] fs solid title word[i]

unset key
set xlabel "start heading α (rad)"; set ylabel "goal heading β (rad)"
set yrange [0:2 * pi]
set ytics ("0" 0, "π/2" pi / 2, "π" pi, "3π/2" 3 * pi / 2, "2π" 2 * pi)
set palette maxcolors 0 defined (0 "white", 0.001 "#fdeccf", 1 "#e8825a", 2 "#9c2e6b", 3 "#26104a")
set cbrange [0:worst[1]]
set cblabel "extra time (%)" offset 2.5, 0
do for [side = 1:2] {
  set margins at screen 0.43 * side - 0.34, at screen 0.43 * side, at screen 0.09, at screen 0.43
  if (side == 2) { set colorbox user origin 0.88, 0.09 size 0.018, 0.34; unset ylabel }
  set title sprintf("Under %s, the worst found is %.3g%%", test[side], worst[side])
  plot "long_path_" . test[side] . ".csv" nonuniform matrix with image notitle
}
unset multiplot
