find_package(Boost 1.74 REQUIRED)
find_package(fmt 9 REQUIRED)
find_package(nlohmann_json 3 REQUIRED)
find_package(Threads REQUIRED)
find_package(HarnessLibraries REQUIRED)
find_path(RANDOM123_INCLUDE_DIR Random123/philox.h REQUIRED)

add_library(trochoid_harness STATIC)
add_library(Trochoid::harness ALIAS trochoid_harness)
trochoid_target(trochoid_harness FOLDERS
  text system running samplers record csv files solving judge certify entrant tally shrink tables hunt suite)
trochoid_public_headers(trochoid_harness)
target_include_directories(trochoid_harness SYSTEM PRIVATE "${RANDOM123_INCLUDE_DIR}")
target_link_libraries(trochoid_harness PUBLIC trochoid_solvers fmt::fmt Threads::Threads)
target_link_libraries(trochoid_harness PRIVATE HarnessLibraries::all
  $<BUILD_INTERFACE:Boost::headers> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
# FLINT's headers define macros with common names, which must not reach other files.
set_source_files_properties(certify/checker.cpp certify/arrival.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
