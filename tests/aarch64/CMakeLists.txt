# scripts/test-aarch64 builds this on its own, with the library alone.
cmake_minimum_required(VERSION 3.22...3.31)
project(TrochoidOnAarch64 LANGUAGES CXX)
if(PROJECT_IS_TOP_LEVEL)
  add_subdirectory(../.. trochoid)
endif()
add_executable(solve_samples)
trochoid_target(solve_samples)
target_link_libraries(solve_samples PRIVATE trochoid_solvers)
