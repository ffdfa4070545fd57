# Defines HarnessLibraries::all: libcsv, FLINT and Arb, which come without package files.
find_path(LIBCSV_INCLUDE_DIR csv.h)
find_library(LIBCSV_LIBRARY csv)
find_path(ARB_INCLUDE_DIR NAMES flint/arb.h arb.h)
find_library(FLINT_LIBRARY flint)
set(_harness_needs LIBCSV_LIBRARY LIBCSV_INCLUDE_DIR FLINT_LIBRARY ARB_INCLUDE_DIR)
set(_harness_libraries "${LIBCSV_LIBRARY}" "${FLINT_LIBRARY}")

# Arb is part of FLINT from version 3 on, and a library of its own before that.
if(NOT EXISTS "${ARB_INCLUDE_DIR}/flint/arb.h")
  find_library(ARB_LIBRARY NAMES flint-arb arb)
  list(APPEND _harness_needs ARB_LIBRARY)
  list(PREPEND _harness_libraries "${ARB_LIBRARY}")
endif()

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(HarnessLibraries REQUIRED_VARS ${_harness_needs}
  REASON_FAILURE_MESSAGE "The harness needs libcsv, and FLINT 3 or else FLINT 2 with Arb.")

if(HarnessLibraries_FOUND AND NOT TARGET HarnessLibraries::all)
  add_library(HarnessLibraries::all INTERFACE IMPORTED)
  set_target_properties(HarnessLibraries::all PROPERTIES
    INTERFACE_INCLUDE_DIRECTORIES "${LIBCSV_INCLUDE_DIR};${ARB_INCLUDE_DIR}"
    INTERFACE_LINK_LIBRARIES "${_harness_libraries}")
endif()
