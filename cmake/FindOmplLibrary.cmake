# Defines OmplLibrary::ompl. OMPL 1.5's own package file has no target, and names libraries that
# Debian's package does not depend on.
find_path(OmplLibrary_INCLUDE_DIR ompl/base/StateSpace.h PATH_SUFFIXES ompl-1.7 ompl-1.6 ompl-1.5)
find_library(OmplLibrary_LIBRARY ompl)
include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(OmplLibrary REQUIRED_VARS OmplLibrary_LIBRARY OmplLibrary_INCLUDE_DIR)

if(OmplLibrary_FOUND AND NOT TARGET OmplLibrary::ompl)
  find_package(Eigen3 REQUIRED NO_MODULE)
  add_library(OmplLibrary::ompl UNKNOWN IMPORTED)
  set_target_properties(OmplLibrary::ompl PROPERTIES
    IMPORTED_LOCATION "${OmplLibrary_LIBRARY}"
    INTERFACE_INCLUDE_DIRECTORIES "${OmplLibrary_INCLUDE_DIR}"
    INTERFACE_LINK_LIBRARIES Eigen3::Eigen)
endif()
