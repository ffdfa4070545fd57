# Defines OmplLibrary::ompl. OMPL's own package files differ from version to version: 1.5's has no
# target, and names libraries that Debian's package does not depend on.
#
# Several versions may be installed, and one's headers compile against another's library without
# complaint. So the library is found first, and the headers must be its own.
find_library(OmplLibrary_LIBRARY ompl)

# The version that the headers in a folder declare, or nothing.
function(_ompl_header_version folder result)
  set(lines "")
  if(EXISTS "${folder}/ompl/config.h")
    file(STRINGS "${folder}/ompl/config.h" lines REGEX "^#define OMPL_(MAJOR|MINOR|PATCH)_VERSION ")
  endif()
  string(REGEX MATCHALL "[0-9]+" numbers "${lines}")
  list(JOIN numbers . version)
  set(${result} "${version}" PARENT_SCOPE)
endfunction()

# Sets OmplLibrary_HEADERS and OmplLibrary_VERSION, if exactly one version fits the library.
function(_ompl_find_headers)
  # A shared library has its version in its name. A static one has only its prefix to go by.
  file(REAL_PATH "${OmplLibrary_LIBRARY}" library)
  cmake_path(GET library FILENAME name)
  string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" library_version "${name}")
  string(REGEX REPLACE "^(.*)/lib(32|64)?(/[^/]+)?/[^/]+$" "\\1" prefix "${library}")
  file(GLOB folders "${prefix}/include" "${prefix}/include/ompl-*")

  set(fitting "")
  foreach(folder ${OmplLibrary_INCLUDE_DIR} ${folders})
    _ompl_header_version("${folder}" version)
    if(version AND (version STREQUAL library_version OR NOT library_version))
      list(APPEND fitting "${folder}")
      set(OmplLibrary_VERSION "${version}" PARENT_SCOPE)
      if(library_version OR folder STREQUAL OmplLibrary_INCLUDE_DIR)
        break()
      endif()
    endif()
  endforeach()
  list(LENGTH fitting count)
  if(count EQUAL 1)
    set(OmplLibrary_HEADERS "${fitting}" PARENT_SCOPE)
  endif()
endfunction()

unset(OmplLibrary_HEADERS)
set(_ompl_advice "")
if(OmplLibrary_LIBRARY)
  _ompl_find_headers()
  set(_ompl_advice "Set OmplLibrary_INCLUDE_DIR to the headers of ${OmplLibrary_LIBRARY}.")
endif()

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(OmplLibrary REQUIRED_VARS OmplLibrary_LIBRARY OmplLibrary_HEADERS
  VERSION_VAR OmplLibrary_VERSION REASON_FAILURE_MESSAGE "${_ompl_advice}")

if(OmplLibrary_FOUND AND NOT TARGET OmplLibrary::ompl)
  find_package(Boost REQUIRED NO_MODULE)
  find_package(Eigen3 REQUIRED NO_MODULE)
  add_library(OmplLibrary::ompl UNKNOWN IMPORTED)
  set_target_properties(OmplLibrary::ompl PROPERTIES
    IMPORTED_LOCATION "${OmplLibrary_LIBRARY}"
    INTERFACE_INCLUDE_DIRECTORIES "${OmplLibrary_HEADERS}"
    INTERFACE_LINK_LIBRARIES "Boost::headers;Eigen3::Eigen")
endif()
