# Each solver's cost against the share of its answers that are not optimal.
set datafile separator comma
stats "cost_and_error.csv" using ($4 > 0 ? $4 : $6) nooutput
least_rate = STATS_min
figure = "cost_and_error"
load "series.gp"
set logscale y
# A rate of zero stands on a line of its own, below every other and every upper limit.
none = 10.0 ** floor(log10(least_rate / 3))
set yrange [none / 2:130]
set ytics ("none" none)
do for [power = int(floor(log10(none) + 1.5)):2] { set ytics add (sprintf("%g", 10.0 ** power) 10.0 ** power) }
lifted(y) = y > none ? y : none
set xlabel "time for one problem (µs)"; set ylabel "answers that are not optimal (%)"
do for [panel = 1:panels] {
  set title panel_title[panel] offset 0, -0.5
  plot for [i = 1:series] data using (x_of(i)):(lifted($4)):(lifted($5)):6 with yerrorbars ls 20 + i dt solid lw 1 pt -1 notitle, \
       for [i = 1:series] data using (x_of(i)):(lifted($4)) with points ls 20 + i title series_title[i]
  unset key
}
unset multiplot
