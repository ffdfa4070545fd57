# The best word over headings and over positions, without and with wind.
width = 920; height = 940
load "style.gp"
set multiplot layout 2, 2 margins 0.10, 0.97, 0.11, 0.95 spacing 0.11, 0.11
set size ratio -1
legend = "1 2 3 4"
array titles[4] = ["(a) still air", "(b) 12.65 m/s", "(c) still air", "(d) 12.65 m/s"]
do for [panel = 1:4] {
  if (panel == 1) { set key at screen 0.5, 0.035 center top vertical maxrows 1 } else { unset key }
  if (panel <= 2) {
    set xlabel "start heading (rad)"; set ylabel "goal heading (rad)"
  } else {
    set xlabel "goal x (m)"; set ylabel "goal y (m)"
    set xtics 400; set ytics 400
    set label 2 "within 4R" at 0, 0 center front
  }
  unset arrow 1; unset label 1
  if (panel % 2 == 0) { load "wind_arrow.gp" }
  set title titles[panel] offset 0, -0.5
  map = sprintf("fig5_maps_%d", panel)
  load "word_map.gp"
}
unset multiplot
