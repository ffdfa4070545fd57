find_package(Boost 1.74 REQUIRED)
find_package(rapidcheck REQUIRED)

add_library(trochoid_properties STATIC)
add_library(Trochoid::properties ALIAS trochoid_properties)
trochoid_target(trochoid_properties)
trochoid_public_headers(trochoid_properties)
target_link_libraries(trochoid_properties PUBLIC trochoid_harness PRIVATE rapidcheck $<BUILD_INTERFACE:Boost::headers>)
# RapidCheck's templates are slow to optimise, and the time goes to the solvers anyway.
trochoid_flags(trochoid_properties -O1)
