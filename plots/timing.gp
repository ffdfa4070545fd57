# The spread of each solver's cost over problems.
figure = "timing"
load "series.gp"
set yrange [0:100]
set xlabel "time for one problem (µs)"; set ylabel "problems solved within it (%)"
do for [panel = 1:panels] {
  set title panel_title[panel] offset 0, -0.5
  plot for [i = 1:series] data using (x_of(i)):4 with lines ls 20 + i title series_title[i]
  unset key
}
unset multiplot
