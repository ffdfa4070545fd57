find_package(benchmark 1.7 REQUIRED)
find_package(nlohmann_json 3 REQUIRED)

add_library(trochoid_experiments STATIC)
trochoid_target(trochoid_experiments FOLDERS bench)
target_link_libraries(trochoid_experiments
  PUBLIC trochoid_comparison trochoid_properties PRIVATE benchmark::benchmark nlohmann_json::nlohmann_json)
# The hot loops are in the library.
trochoid_cold(trochoid_experiments)

if(TARGET trochoid_ompl)
  target_sources(trochoid_experiments PRIVATE ompl/planning.cpp ompl/rrt_star.cpp ompl/yardstick.cpp)
  target_link_libraries(trochoid_experiments PRIVATE trochoid_ompl)
  target_compile_definitions(trochoid_experiments PRIVATE TROCHOID_WITH_OMPL)
endif()
