# The wind of Fig. 5, just above the panel's right corner.
set arrow 1 from graph 0.86, 1.025 rto graph 0.13 * cos(0.322), 0.13 * sin(0.322) filled head lw 2 lc rgb "#44546a"
set label 1 "wind" at graph 0.85, 1.045 right tc rgb "#44546a"
