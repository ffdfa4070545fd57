# A row of maps for each solver, over headings and then over positions, of the word that it loses.
figure = "loss_maps"
load "legend.gp"
width = 30 + 290 * panels; height = 40 + 310 * series
load "style.gp"
load "word_colours.gp"
set multiplot layout series, panels margins 85.0 / width, 1 - 25.0 / width, 115.0 / height, 1 - 35.0 / height \
    spacing 90.0 / width, 110.0 / height
set key at screen 0.5, 35.0 / height center top vertical maxrows 1 samplen 1.5
do for [row = 1:series] {
  do for [panel = 1:panels] {
    if (2 * panel <= panels) {
      set xlabel "start heading (rad)"; set ylabel "goal heading (rad)" offset 0, 0; set xtics 2; set ytics 2
      unset object 1
    } else {
      set xlabel "goal x (m)"; set ylabel "goal y (m)" offset 1.5, 0; set xtics 400; set ytics 400
      set object 1 circle at 0, 0 size 280 front fs empty border lc rgb "black" dt "-"
    }
    set title series_title[row] . ", " . panel_title[panel] offset 0, -0.5
    plot sprintf("loss_maps_%d.csv", (row - 1) * panels + panel) nonuniform matrix with image notitle, \
         for [i = 1:6] keyentry with boxes fc rgb colour[i] fs solid title word[i]
    unset key
  }
}
unset multiplot
