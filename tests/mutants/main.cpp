// Reads the problems that the harness poses, and prints times.
#include <array>
#include <charconv>
#include <cstdio>
#include <iostream>
#include <string>

#include "tests/mutants/plain.hpp"

int main() {
  std::ios::sync_with_stdio(false);
  std::string line;
  std::getline(std::cin, line);
  std::puts("time");
  while (std::getline(std::cin, line)) {
    std::array<double, 11> cells{};
    const char* next = line.data();
    for (double& cell : cells)
      next = std::from_chars(next, line.data() + line.size(), cell).ptr + 1;
    const auto [id, x0, y0, psi0, x1, y1, psi1, wind_x, wind_y, airspeed, radius] = cells;
    const Task task{psi0, (x1 - x0) / radius, (y1 - y0) / radius,
                    psi1, wind_x / airspeed,  wind_y / airspeed};
    std::printf("%.17g\n", least_time(task) * radius / airspeed);
  }
}
