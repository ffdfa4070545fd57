// The plain solvers that scripts/mutants.py spoils, one token at a time.
#pragma once

/// In radii and airspeeds, with the start at the origin.
struct Task {
  double start_heading;
  double x;
  double y;
  double goal_heading;
  double wind_x;
  double wind_y;
};

double least_time(const Task& task);
