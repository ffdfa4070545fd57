# The shortest word in cell a12 at 4.01 radii.
width = 920; height = 500
load "style.gp"
set multiplot layout 1, 2 margins 0.09, 0.97, 0.19, 0.92 spacing 0.11
set size square
set xtics 0.5
set xlabel "start heading α (rad)"; set ylabel "goal heading β (rad)"
legend = "2 3 4"
set key at screen 0.5, 0.06 center top vertical maxrows 1
set object 1 rectangle from 0, pi - 0.08 to 0.6, pi fs empty border lc rgb "black" front
set title "Cell a12 at 4.01 R" offset 0, -0.5
map = "fig6_cell_1"
load "word_map.gp"
unset key; unset object 1
set xtics 0.1
set title "The box, stretched"
set label 1 "Fig. 7" at 0.36, 3.111 point pt 7 ps 0.7 left offset 0.3, 0.6 front
map = "fig6_cell_2"
load "word_map.gp"
unset multiplot
