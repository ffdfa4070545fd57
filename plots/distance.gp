# The original table's error in cell a12 against distance.
width = 1000; height = 420
load "style.gp"
set multiplot layout 1, 2 margins 0.11, 0.97, 0.16, 0.9 spacing 0.11
set logscale xy
set xrange [3.5:400]
set xtics (4, 10, 30, 100, 300)
set format y "%g"
set xlabel "distance d (radii)"
set key top right noreverse Right
set title "The worst error, by climbing" offset 0, -0.5
set ylabel "extra length (radii)"
plot "distance.csv" using 1:"worst cost (R)" with linespoints ls 2 lw 2 pt 7 title "LSR's lead", \
     11 / x ** 3 lc rgb "black" dt "-" title "11 / d³"
set title "How often, by uniform sampling"
set ylabel "errors per million in a12"
hit(n) = column("uniform hits") > 0
plot "distance.csv" using 1:(hit(0) ? column("per million") : NaN):"low":"high" with yerrorlines ls 2 lw 2 pt 7 title "with 95% interval", \
     "" using 1:(hit(0) ? NaN : column("high")) with points pt 10 ps 1.2 lc rgb "black" title "none found: upper limit"
unset multiplot
