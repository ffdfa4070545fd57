find_package(CLI11 2.1 REQUIRED)

# Apart from the program, so that make need not wait for the libraries before it compiles this.
add_library(trochoid_cli OBJECT)
trochoid_target(trochoid_cli)
target_link_libraries(trochoid_cli
  PRIVATE trochoid_harness trochoid_experiments trochoid_missions trochoid_explorer CLI11::CLI11)
# None of this code is hot. But the linker gives the libraries these files' copies of std::string and
# its like, so without any optimisation here, reading a file takes twice as long.
trochoid_flags(trochoid_cli -O1)
if(NOT CMAKE_UNITY_BUILD)
  target_precompile_headers(trochoid_cli PRIVATE <CLI/CLI.hpp> <fmt/format.h>)
endif()

add_executable(trochoid)
target_link_libraries(trochoid PRIVATE trochoid_cli)
add_dependencies(trochoid trochoid-host trochoid_direct)
set_target_properties(trochoid PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
