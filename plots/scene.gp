# Draws panel number `panel` of the scene file `data`, at equal scales, in the unit `unit`.
# The legend lists the words of this panel, or of the whole file if `shared_legend` is set.
on(layer) = column("panel") == panel && strcol("layer") eq layer
x_on(layer) = on(layer) ? column("x") : NaN

set xrange [*:*]; set yrange [*:*]
array present[6] = [0, 0, 0, 0, 0, 0]
note_words(n) = sum [i = 1:6] (strcol("layer")[1:3] eq word[i] && (exists("shared_legend") || column("panel") == panel) ? (present[i] = 1) : 0)
note_frame(n) = on("frame") ? (left = column("x"), bottom = column("y"), across = column("dx"), up = column("dy"), heading = strcol("text"), 1) : 0
stats data using (note_words(0) + note_frame(0)) nooutput

set xrange [left:left + across]; set yrange [bottom:bottom + up]
set size ratio -1
set title heading offset 0, -0.5
set xlabel "x (" . unit . ")"; set ylabel "y (" . unit . ")"
# Map coordinates need all their digits, and then few tics.
set format xy (across < 1e6 ? "%.10g" : "%g")
magnitude = 10.0 ** floor(log10(across / 3))
set xtics magnitude * (across / magnitude > 15 ? 5 : across / magnitude > 6 ? 2 : 1)
set clip two

plot data using (x_on("obstacle")):"y":"dx" with circles fc rgb "#d9d9d9" fs solid noborder notitle, \
     data using (x_on("guide")):"y" with lines lc rgb "#777777" lw 1 notitle, \
     for [i = 1:6] data using (x_on(word[i])):"y" with lines ls i lw 2 notitle, \
     for [i = 1:6] data using (x_on(word[i] . "_bold")):"y" with lines ls i lw 5 dt solid notitle, \
     for [i = 1:6] data using (x_on(word[i] . "_bold")):"y" with lines ls i lw 1 lc rgb "black" notitle, \
     data using (x_on("flight")):"y" with lines ls 15 lw 2.2 notitle, \
     data using (x_on("arrow")):"y":"dx":"dy" with vectors filled head lc rgb "black" lw 1.5 notitle, \
     data using (x_on("point")):"y" with points pt 7 ps 0.7 lc rgb "black" notitle, \
     data using (x_on("point_label")):"y":"text" with labels offset 1.3, 0.8 notitle, \
     data using (x_on("label")):"y":"text" with labels notitle, \
     data using (x_on("wind")):"y":"dx":"dy" with vectors filled head lc rgb "#44546a" lw 2.5 notitle, \
     data using (x_on("wind_label")):"y":"text" with labels left tc rgb "#44546a" notitle, \
     for [i = 1:6] keyentry with lines ls i lw 2.2 title (present[i] ? word[i] : "")
