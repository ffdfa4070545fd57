find_package(nlohmann_json 3 REQUIRED)

add_library(trochoid_report STATIC)
trochoid_target(trochoid_report FOLDERS figures)
target_link_libraries(trochoid_report PUBLIC trochoid_harness PRIVATE nlohmann_json::nlohmann_json)
trochoid_cold(trochoid_report)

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
#include "report/figures/gnuplot.hpp"
std::map<std::string, std::string> trochoid::detail::plot_scripts() { return {@entries@}; }
]])

set(build_info "${CMAKE_CURRENT_BINARY_DIR}/build_info.cpp")
add_custom_target(trochoid_build_info
  COMMAND "${CMAKE_COMMAND}" "-DSOURCE=${Trochoid_SOURCE_DIR}" "-DOUTPUT=${build_info}"
    "-DVERSION=${Trochoid_VERSION}" "-DCOMPILER=${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}"
    -P "${Trochoid_SOURCE_DIR}/cmake/BuildInfo.cmake"
  BYPRODUCTS "${build_info}" VERBATIM)
add_dependencies(trochoid_report trochoid_build_info)
set(generated "${build_info}" "${CMAKE_CURRENT_BINARY_DIR}/plot_scripts.cpp")
target_sources(trochoid_report PRIVATE ${generated})
set_source_files_properties(${generated} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
