find_package(CLI11 2.1 REQUIRED)

add_executable(trochoid)
trochoid_target(trochoid)
target_link_libraries(trochoid
  PRIVATE trochoid_harness trochoid_experiments trochoid_missions trochoid_explorer CLI11::CLI11)
# Nearly all of each file's compile time is CLI11's, and none of this code is hot.
trochoid_flags(trochoid -O0)
target_precompile_headers(trochoid PRIVATE <CLI/CLI.hpp> <fmt/format.h>)
set_target_properties(trochoid PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
