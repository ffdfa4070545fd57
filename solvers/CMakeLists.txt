find_package(Boost 1.74 REQUIRED)
find_package(hwy 1.0 REQUIRED)
# Eigen's package takes a version to mean that series alone, and 3.4.0 does not read a range.
find_package(Eigen3 REQUIRED NO_MODULE)
if(Eigen3_VERSION VERSION_LESS 3.4)
  message(FATAL_ERROR "Trochoid needs Eigen 3.4 or later, and ${Eigen3_DIR} has ${Eigen3_VERSION}")
endif()

add_library(trochoid_solvers STATIC)
add_library(Trochoid::solvers ALIAS trochoid_solvers)
trochoid_target(trochoid_solvers FOLDERS direct exhaustive paper flight route queries)
trochoid_public_headers(trochoid_solvers)
target_link_libraries(trochoid_solvers PRIVATE
  $<BUILD_INTERFACE:Boost::headers> $<BUILD_INTERFACE:Eigen3::Eigen> hwy::hwy)
# Highway includes this file again for each instruction set, so it cannot share a unit.
set_source_files_properties(direct/direct.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# Our lead is measured against this file, so its neighbours must not change what is inlined in it.
set_source_files_properties(paper/chebyshev.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # Keep structs of vectors in registers, and interleave independent chains of arithmetic. Neither
  # changes a result, and together they save about 15%.
  set_source_files_properties(direct/direct.cpp PROPERTIES COMPILE_OPTIONS
    "--param=sra-max-scalarization-size-Ospeed=8192;-fno-tree-vectorize;-fno-tree-ter;-fschedule-insns;-fsched-pressure")
endif()
