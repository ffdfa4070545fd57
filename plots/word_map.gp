# Draws the map of words `map`.csv with its labels. The legend lists the word numbers in `legend`.
# If `ring` is set, a dashed circle of that radius goes under the labels.
if (!exists("ring")) { ring = 0 }
load "word_colours.gp"
set style textbox opaque fc rgb "white" noborder margins 0.6, 0.6
plot map . ".csv" nonuniform matrix with image notitle, \
     "+" every ::0::0 using (0):(0):(ring) with circles fs empty lc rgb "black" dt "-" notitle noautoscale, \
     map . "_labels.csv" using "x":"y":"word" with labels boxed notitle, \
     for [i in legend] keyentry with boxes fc rgb colour[i + 0] fs solid title word[i + 0]
