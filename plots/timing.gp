# The spread of each solver's cost over problems.
width = 1000; height = 430
load "style.gp"
set multiplot layout 1, 2 margins 0.08, 0.97, 0.22, 0.9 spacing 0.09
set logscale x
set format x "%g"
set xrange [0.05:10000]; set yrange [0:100]
set xlabel "time for one problem (µs)"; set ylabel "problems solved within it (%)"
set key at screen 0.5, 0.07 center top vertical maxrows 1
do for [sampler in "curvature radius"] {
  set title sampler . " sampler" offset 0, -0.5
  plot for [i = 1:|solver|] "timing.csv" \
       using (strcol("sampler") eq sampler && strcol("solver") eq solver[i] ? column("microseconds") : NaN):(100 * column("share")) \
       with lines ls 10 + i lw 2 title solver[i]
  unset key
}
unset multiplot
