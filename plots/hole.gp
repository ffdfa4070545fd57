# Goals within 4R: the optimal word, and what the best of the four words loses.
width = 1000; height = 940
load "style.gp"
set multiplot layout 2, 2 margins 0.09, 0.87, 0.11, 0.95 spacing 0.09, 0.11
set size ratio -1
set xlabel "goal x (m)"; set ylabel "goal y (m)"
set xtics 200; set ytics 200
ring = 280
set arrow 2 from 0, 0 rto 45, 45 filled head lw 1.5 lc rgb "black" front
legend = "1 2 3 4 5 6"
array air[2] = ["still air", "12.65 m/s"]
do for [panel = 1:4] {
  side = 2 - panel % 2
  if (panel == 1) { set key at screen 0.5, 0.035 center top vertical maxrows 1 } else { unset key }
  unset arrow 1; unset label 1
  if (side == 2) { load "wind_arrow.gp" }
  if (panel <= 2) {
    set title "Optimum, " . air[side] offset -2, -0.5
    map = sprintf("hole_%d", side)
    load "word_map.gp"
  } else {
    set title "Time lost, " . air[side]
    set object 1 circle at 0, 0 size ring fs empty border lc rgb "black" dt "-" front
    set palette maxcolors 0 defined (0 "white", 0.001 "#fdeccf", 1 "#e8825a", 2 "#9c2e6b", 3 "#26104a")
    set cbrange [0:300]
    set cblabel "extra time with four words (%)" offset 2.5, 0
    if (side == 2) { set colorbox user origin 0.885, 0.11 size 0.018, 0.365 }
    plot sprintf("hole_loss_%d.csv", side) nonuniform matrix with image notitle
  }
}
unset multiplot
