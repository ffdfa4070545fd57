# Lays the scene file `data` out as `rows` by `columns` panels, with one legend below.
if (!exists("unit")) { unit = "m" }
if (!exists("panels")) { panels = rows * columns }
if (!exists("title_room")) { title_room = 0 }
if (!exists("tic_room")) { tic_room = 0 }
panel_width = columns == 1 ? 620 : columns == 2 ? 440 : 330
width = columns * (panel_width + 100 + tic_room) + 10
height = rows * (panel_width * 3 / 4 + 95 + title_room) + 35
load "style.gp"
shared_legend = 1
set multiplot layout rows, columns \
    margins (85.0 + tic_room) / width, 1 - 25.0 / width, 90.0 / height, 1 - 40.0 / height \
    spacing (100.0 + tic_room) / width, (95.0 + title_room) / height
do for [panel = 1:panels] {
  if (panel == 1) { set key at screen 0.5, 30.0 / height center top vertical maxrows 1 } else { unset key }
  load "scene.gp"
}
unset multiplot
