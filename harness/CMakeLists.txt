find_package(Boost 1.74 REQUIRED)
find_package(fmt 9 REQUIRED)
find_package(nlohmann_json 3 REQUIRED)
find_package(Threads REQUIRED)
find_path(RANDOM123_INCLUDE_DIR Random123/philox.h REQUIRED)
find_library(LIBCSV_LIBRARY csv REQUIRED)

add_library(trochoid_harness STATIC)
add_library(Trochoid::harness ALIAS trochoid_harness)
trochoid_target(trochoid_harness FOLDERS core system csv files judge hunt certify)
trochoid_public_headers(trochoid_harness)
target_include_directories(trochoid_harness SYSTEM PRIVATE "${RANDOM123_INCLUDE_DIR}")
target_link_libraries(trochoid_harness
  PUBLIC trochoid_solvers fmt::fmt Threads::Threads)
target_link_libraries(trochoid_harness PRIVATE
  ${LIBCSV_LIBRARY} $<BUILD_INTERFACE:Boost::headers> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
