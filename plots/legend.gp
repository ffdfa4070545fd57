# Reads `figure`_legend.csv into `panel_title` and `series_title`, of `panels` and `series` names.
set datafile separator comma
legend = figure . "_legend.csv"
is_panel(n) = strcol("kind") eq "panel"
stats legend using (is_panel(0) * column("number")):(!is_panel(0) * column("number")) nooutput
panels = int(STATS_max_x); series = int(STATS_max_y)
array panel_title[panels]; array series_title[series]
note_title(n) = is_panel(0) ? (panel_title[n] = strcol("text"), 0) : (series_title[n] = strcol("text"), 0)
stats legend using (note_title(int(column("number")))) nooutput
