cmake_minimum_required(VERSION 3.22...3.31)
project(Trochoid VERSION 1.3.0 LANGUAGES CXX
        DESCRIPTION "Time-optimal paths for a turn-limited aircraft in steady wind")

# A project that fetches this one gets the library alone unless it asks for more.
option(TROCHOID_HARNESS "Build the harness and the properties" ${PROJECT_IS_TOP_LEVEL})
option(TROCHOID_PROGRAM "Build the trochoid program" ${PROJECT_IS_TOP_LEVEL})
option(TROCHOID_OMPL "Build the OMPL state space if OMPL is found" ${PROJECT_IS_TOP_LEVEL})
option(TROCHOID_INSTALL "Add the install rules and the Debian package" ${PROJECT_IS_TOP_LEVEL})
option(TROCHOID_PYTHON "Build the Python module" OFF)
option(TROCHOID_TESTS "Build the tests and the examples" OFF)
option(TROCHOID_WERROR "Treat warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

# Much of a file's compile time goes to headers and templates that its neighbours share. The
# develop preset compiles file by file, which is quicker after a small change.
if(PROJECT_IS_TOP_LEVEL)
  option(CMAKE_UNITY_BUILD "Compile source files in groups" ON)
  set(CMAKE_UNITY_BUILD_BATCH_SIZE 32 CACHE STRING "The most files in a group")
endif()
# There are no modules, and looking for them would take another tool and a pass over every file.
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
# A static library's files need not wait for the libraries that it links to.
set(CMAKE_OPTIMIZE_DEPENDENCIES ON)

list(APPEND CMAKE_MODULE_PATH "${Trochoid_SOURCE_DIR}/cmake")
include(GNUInstallDirs)
include(cmake/Targets.cmake)

add_subdirectory(solvers)
if(TROCHOID_HARNESS OR TROCHOID_PROGRAM OR TROCHOID_PYTHON OR TROCHOID_TESTS)
  add_subdirectory(harness)
endif()
if(TROCHOID_HARNESS OR TROCHOID_PROGRAM OR TROCHOID_TESTS)
  add_subdirectory(properties)
endif()
if(TROCHOID_PROGRAM OR TROCHOID_PYTHON OR TROCHOID_TESTS)
  add_subdirectory(report)
  add_subdirectory(comparison)
endif()
add_subdirectory(adapters)
if(TROCHOID_PROGRAM OR TROCHOID_TESTS)
  add_subdirectory(experiments)
  add_subdirectory(explorer)
  add_subdirectory(missions)
  add_subdirectory(cli)
endif()
if(TROCHOID_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(examples)
endif()
if(TROCHOID_INSTALL)
  include(cmake/Package.cmake)
endif()
