find_package(nlohmann_json 3 REQUIRED)
# Debian 12 has no package file for it where CMake looks.
find_path(GEOGRAPHICLIB_INCLUDE_DIR GeographicLib/AzimuthalEquidistant.hpp REQUIRED)
find_library(GEOGRAPHICLIB_LIBRARY NAMES GeographicLib Geographic REQUIRED)

# Only the program links this, so no installed library needs GeographicLib.
add_library(trochoid_missions STATIC)
trochoid_target(trochoid_missions)
trochoid_cold(trochoid_missions)
target_include_directories(trochoid_missions SYSTEM PRIVATE "${GEOGRAPHICLIB_INCLUDE_DIR}")
target_link_libraries(trochoid_missions
  PUBLIC trochoid_harness PRIVATE "${GEOGRAPHICLIB_LIBRARY}" nlohmann_json::nlohmann_json)
