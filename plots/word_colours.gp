# For a map whose values are the numbers of words, and 0 for none.
set palette maxcolors 7 defined (0 "white", 1 colour[1], 2 colour[2], 3 colour[3], 4 colour[4], 5 colour[5], 6 colour[6])
set cbrange [-0.5:6.5]
unset colorbox
unset grid
set tics front
set autoscale fix
