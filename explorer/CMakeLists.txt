find_package(nlohmann_json 3 REQUIRED)
find_package(HttpLibrary 0.11 REQUIRED)

add_library(trochoid_explorer STATIC)
trochoid_target(trochoid_explorer)
target_link_libraries(trochoid_explorer
  PUBLIC trochoid_harness PRIVATE HttpLibrary::httplib nlohmann_json::nlohmann_json)
# The hot loops are in the library and the judge.
trochoid_cold(trochoid_explorer)
# Most of each file's compile time is its headers', so they are compiled as one unit.
set_target_properties(trochoid_explorer PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)

# The page is compiled in, so that the program serves it from anywhere and never opens a file.
file(GLOB files CONFIGURE_DEPENDS page/*.html page/*.css page/*.js page/*.svg)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})
set(entries "")
foreach(file ${files})
  cmake_path(GET file FILENAME name)
  file(READ "${file}" text)
  string(APPEND entries "  if (name == \"${name}\") return R\"page(${text})page\";\n")
endforeach()
file(CONFIGURE OUTPUT page_files.cpp @ONLY CONTENT [[
#include "explorer/page_files.hpp"
std::string_view trochoid::detail::exploring::page_file(std::string_view name) {
@entries@  return {};
}
]])
set(generated "${CMAKE_CURRENT_BINARY_DIR}/page_files.cpp")
target_sources(trochoid_explorer PRIVATE "${generated}")
set_source_files_properties("${generated}" PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
