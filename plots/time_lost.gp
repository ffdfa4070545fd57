# How often each solver is slower than the optimum by at least so much.
figure = "time_lost"
load "series.gp"
set logscale y
set yrange [10.0 ** floor(log10(least_y / 1.3)):100]
set xlabel "slower by at least (%)"; set ylabel "share of the problems (%)"
do for [panel = 1:panels] {
  set title panel_title[panel] offset 0, -0.5
  plot for [i = 1:series] data using (x_of(i)):4 with linespoints ls 20 + i ps 0.8 pi 2 title series_title[i]
  unset key
}
unset multiplot
