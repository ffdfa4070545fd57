# The times at which a goal can be reached, and the arrival with whole loops beside the exact one.
width = 1100; height = 430
load "style.gp"
set multiplot layout 1, 3 margins 0.06, 0.985, 0.15, 0.9 spacing 0.07
set ylabel "arrival time (s)"
set yrange [0:70]
set xlabel "goal ahead (m)"
set xtics 200
set palette defined (0 "white", 1 "#a9cbe8")
set cbrange [0:1]
unset colorbox
set tics front

set title "Tailwind of 6 m/s" offset 0, -0.5
set xrange [-100:500]
set arrow 1 from 275, 0 to 275, 70 nohead lc rgb "black" dt (2, 3) front
set label 1 "can be flown" at 100, 45 center front
plot "arrival_gentle.csv" nonuniform matrix with image notitle
unset arrow 1; unset ylabel

set title "Tailwind of 26 m/s, above the airspeed"
set xrange [0:800]
set label 1 at 660, 32
plot "arrival_storm.csv" nonuniform matrix with image notitle
unset label 1

set title "275 m ahead, tailwind of 6 m/s"
set xlabel "not before (s)"
set xrange [0:70]
set xtics 10
set key bottom right
plot x lc rgb "#888888" dt (2, 3) title "time asked", \
     "arrival.csv" using "asked":"loops" with lines lc rgb "#d55e00" lw 2 dt (8, 3) title "whole loops", \
     "" using "asked":"exact" with lines ls 15 lw 2 title "exact"
unset multiplot
