# find_package(Trochoid)                      Trochoid::solvers
# find_package(Trochoid COMPONENTS harness)   also Trochoid::harness and Trochoid::properties
# find_package(Trochoid COMPONENTS ompl)      also Trochoid::ompl
include(CMakeFindDependencyMacro)
set(_trochoid_folder "${CMAKE_CURRENT_LIST_DIR}")
find_dependency(hwy 1.0)
include("${_trochoid_folder}/trochoid_solvers.cmake")

foreach(_trochoid_part IN LISTS Trochoid_FIND_COMPONENTS)
  if(NOT EXISTS "${_trochoid_folder}/trochoid_${_trochoid_part}.cmake")
    # Reported below, if it was required.
  elseif(_trochoid_part MATCHES "^(harness|properties)$")
    find_dependency(fmt 9)
    find_dependency(Threads)
    find_dependency(rapidcheck)
    include("${_trochoid_folder}/trochoid_harness.cmake")
    include("${_trochoid_folder}/trochoid_properties.cmake")
  elseif(_trochoid_part STREQUAL "ompl")
    list(PREPEND CMAKE_MODULE_PATH "${_trochoid_folder}")
    find_package(OmplLibrary QUIET)
    list(POP_FRONT CMAKE_MODULE_PATH)
    if(OmplLibrary_FOUND)
      include("${_trochoid_folder}/trochoid_ompl.cmake")
    endif()
  endif()

  if(TARGET Trochoid::${_trochoid_part})
    set(Trochoid_${_trochoid_part}_FOUND TRUE)
  elseif(Trochoid_FIND_REQUIRED_${_trochoid_part})
    set(Trochoid_FOUND FALSE)
    set(Trochoid_NOT_FOUND_MESSAGE
      "Trochoid was installed without '${_trochoid_part}', or what that needs is missing")
  endif()
endforeach()
