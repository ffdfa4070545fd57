# Shared by every figure. Set `width` and `height` in pixels, then load this. The image goes to
# standard output. To redraw a run's figure after changing a script:
#   cd out/figures && GNUPLOT_LIB=../../plots gnuplot -e "format='pdf'" ../../plots/hole.gp > hole.pdf
if (!exists("format")) { format = "png" }
if (format eq "svg") { set terminal svg size width, height font "DejaVu Sans,13" background "white" noenhanced }
if (format eq "png") { set terminal pngcairo size 1.5 * width, 1.5 * height font "DejaVu Sans,10" fontscale 1.45 linewidth 1.5 pointscale 1.5 noenhanced }
if (format eq "pdf") { set terminal pdfcairo size width / 96.0, height / 96.0 font "DejaVu Sans,10" fontscale 0.7 noenhanced }
set encoding utf8
set datafile separator comma
set border lc rgb "#555555"
set tics nomirror out scale 0.6
set grid lc rgb "#e4e4e4" lt 1
set format "%g"
set pointintervalbox 0
set key Left reverse samplen 3

# The paper's colours for its four words. Each word also has its own dashes, or a label on a map.
array word[6] = ["LSL", "LSR", "RSL", "RSR", "LRL", "RLR"]
array colour[6] = ["#7ac943", "#3fa9f5", "#ff1d25", "#ff931e", "#9467bd", "#a9846b"]
set style line 1 lc rgb colour[1] dt (6, 4)
set style line 2 lc rgb colour[2] dt solid
set style line 3 lc rgb colour[3] dt (16, 5)
set style line 4 lc rgb colour[4] dt (12, 4, 2, 4)
set style line 5 lc rgb colour[5] dt (2, 3)
set style line 6 lc rgb colour[6] dt (12, 3, 2, 3, 2, 3)

# In colours that no word uses.
set style line 14 lc rgb "#b8860b" dt "_"
set style line 15 lc rgb "#0b4f8a" dt solid
