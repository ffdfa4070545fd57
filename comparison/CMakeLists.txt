find_package(benchmark 1.7 REQUIRED)

add_library(trochoid_comparison STATIC)
trochoid_target(trochoid_comparison)
target_link_libraries(trochoid_comparison PUBLIC trochoid_report PRIVATE benchmark::benchmark)
# The hot loops are in the library and the harness.
trochoid_cold(trochoid_comparison)
