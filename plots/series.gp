# Begins a figure with a panel for each sampler, and one legend of the solvers below. Set `figure`, then
# load this. In the loop over `panel`, x_of(i) is the third column where a row is of series i.
load "legend.gp"
data = figure . ".csv"
stats data using 3:4 nooutput
least_x = 10.0 ** floor(log10(STATS_min_x / 1.3)); most_x = 10.0 ** ceil(log10(STATS_max_x * 1.3))
least_y = STATS_min_y

columns = panels < 3 ? panels : panels == 4 ? 2 : 3
rows = (panels + columns - 1) / columns
width = columns == 1 ? 640 : 20 + 500 * columns - (columns == 3 ? 360 : 0)
longest = 0
do for [i = 1:series] { longest = strlen(series_title[i]) > longest ? strlen(series_title[i]) : longest }
key_columns = int((width - 40) / (9 * longest + 75))
key_columns = key_columns < 1 ? 1 : key_columns
key_rows = (series + key_columns - 1) / key_columns
below = 88.0 + 22 * key_rows
height = 350 * rows - 30 + below
load "style.gp"

# Colours that stay apart for the colour-blind, each with its own dashes and points.
array series_colour[8] = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#000000", "#e69f00", "#56b4e9", "#777777"]
array series_dash[6] = ["", "-", ".", "-.", "_", "-.."]
array series_point[7] = [6, 4, 8, 10, 7, 12, 2]
do for [i = 1:series] {
  set style line 20 + i lc rgb series_colour[(i - 1) % 8 + 1] dt series_dash[(i - 1) % 6 + 1] \
      pt series_point[(i - 1) % 7 + 1] lw 2 ps 1.3
}
set multiplot layout rows, columns margins 90.0 / width, 1 - 30.0 / width, below / height, 1 - 35.0 / height \
    spacing 95.0 / width, 110.0 / height
set key at screen 0.5, (below - 78) / height center top vertical maxrows key_rows
set logscale x
set xrange [least_x:most_x]
step = 10 ** int(ceil(log10(most_x / least_x) / (columns == 3 ? 4.1 : 6.1)))
set xtics step
x_of(i) = column("panel") == panel && column("series") == i ? column(3) : NaN
