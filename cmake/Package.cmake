# Installing, and the Debian package. Each part is exported on its own, so that a project which uses
# only the library needs only the library's dependencies.
include(CMakePackageConfigHelpers)
set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/Trochoid")

# Builds what is installed, and no tests.
add_custom_target(trochoid_installed_parts)

foreach(part solvers harness properties ompl)
  if(TARGET trochoid_${part})
    set_target_properties(trochoid_${part} PROPERTIES EXPORT_NAME ${part})
    add_dependencies(trochoid_installed_parts trochoid_${part})
    install(TARGETS trochoid_${part} EXPORT trochoid_${part})
    install(EXPORT trochoid_${part} NAMESPACE Trochoid:: DESTINATION "${package_folder}")
  endif()
endforeach()
if(TARGET trochoid)
  add_dependencies(trochoid_installed_parts trochoid)
  install(TARGETS trochoid trochoid-host trochoid_direct)
endif()

write_basic_package_version_file(TrochoidConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/TrochoidConfig.cmake cmake/FindHarnessLibraries.cmake cmake/FindOmplLibrary.cmake
  "${PROJECT_BINARY_DIR}/TrochoidConfigVersion.cmake" DESTINATION "${package_folder}")
install(FILES README.md LICENSE CITATION.cff DESTINATION "${CMAKE_INSTALL_DATADIR}/doc/trochoid")
install(DIRECTORY docs DESTINATION "${CMAKE_INSTALL_DATADIR}/doc/trochoid")

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_NAME trochoid)
  set(CPACK_PACKAGE_CONTACT "The trochoid authors")
  set(CPACK_PACKAGE_DESCRIPTION "Solvers, and a harness that judges them and reproduces Moon et al. 2023.")
  set(CPACK_PACKAGE_DIRECTORY "${PROJECT_BINARY_DIR}")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "gnuplot-nox | gnuplot, fonts-dejavu-core, libhwy-dev")
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS
    "libcsv-dev, libflint-arb-dev | libflint-dev (>= 3), libfmt-dev, libgeographiclib-dev, \
librapidcheck-dev, libompl-dev, xdg-utils")
  include(CPack)
endif()
