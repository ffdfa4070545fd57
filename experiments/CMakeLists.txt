find_package(benchmark 1.7 REQUIRED)
find_package(nlohmann_json 3 REQUIRED)

add_library(trochoid_experiments STATIC)
trochoid_target(trochoid_experiments FOLDERS figures report timing)
target_link_libraries(trochoid_experiments
  PUBLIC trochoid_harness PRIVATE benchmark::benchmark nlohmann_json::nlohmann_json)
# The hot loops are in the library. What is here is mostly formatting, and compiles far faster so.
target_compile_options(trochoid_experiments PRIVATE -O1)

if(TARGET trochoid_ompl)
  target_sources(trochoid_experiments PRIVATE ompl/planning.cpp ompl/rrt_star.cpp ompl/yardstick.cpp)
  target_link_libraries(trochoid_experiments PRIVATE trochoid_ompl)
  target_compile_definitions(trochoid_experiments PRIVATE TROCHOID_WITH_OMPL)
endif()

# The plot scripts are compiled in, so that the program draws its figures from anywhere.
file(GLOB scripts CONFIGURE_DEPENDS "${Trochoid_SOURCE_DIR}/plots/*.gp")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${scripts})
set(entries "")
foreach(script ${scripts})
  cmake_path(GET script STEM name)
  file(READ "${script}" text)
  string(APPEND entries "{\"${name}\", R\"gnuplot(${text})gnuplot\"},\n")
endforeach()
file(CONFIGURE OUTPUT plot_scripts.cpp @ONLY CONTENT [[
#include "experiments/figures/gnuplot.hpp"
std::map<std::string, std::string> trochoid::detail::plot_scripts() { return {@entries@}; }
]])

set(build_info "${CMAKE_CURRENT_BINARY_DIR}/build_info.cpp")
add_custom_target(trochoid_build_info
  COMMAND "${CMAKE_COMMAND}" "-DSOURCE=${Trochoid_SOURCE_DIR}" "-DOUTPUT=${build_info}"
    "-DVERSION=${Trochoid_VERSION}" "-DCOMPILER=${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}"
    -P "${Trochoid_SOURCE_DIR}/cmake/BuildInfo.cmake"
  BYPRODUCTS "${build_info}" VERBATIM)
add_dependencies(trochoid_experiments trochoid_build_info)
set(generated "${build_info}" "${CMAKE_CURRENT_BINARY_DIR}/plot_scripts.cpp")
target_sources(trochoid_experiments PRIVATE ${generated})
set_source_files_properties(${generated} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
