# Defines HttpLibrary::httplib: cpp-httplib as its own CMake installs it, or as Meson and Debian do.
# Either way its definitions must come with it, because they change the layout of its classes.

# Its version file takes a request for one minor version to rule out all others.
find_package(httplib CONFIG QUIET)
if(httplib_FOUND)
  set(_http_target httplib::httplib)
  set(_http_version "${httplib_VERSION}")
else()
  find_package(PkgConfig QUIET)
  if(PkgConfig_FOUND)
    pkg_check_modules(cpp_httplib QUIET IMPORTED_TARGET cpp-httplib)
  endif()
  if(cpp_httplib_FOUND)
    set(_http_target PkgConfig::cpp_httplib)
    set(_http_version "${cpp_httplib_VERSION}")
    # Inline code in its header calls OpenSSL, which its package lists only as private.
    if(cpp_httplib_CFLAGS MATCHES "CPPHTTPLIB_OPENSSL_SUPPORT")
      find_package(OpenSSL REQUIRED)
      list(APPEND _http_target OpenSSL::SSL OpenSSL::Crypto)
    endif()
  endif()
endif()

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(HttpLibrary REQUIRED_VARS _http_target VERSION_VAR _http_version
  REASON_FAILURE_MESSAGE "The explorer needs cpp-httplib, with its CMake or its pkg-config files.")

if(HttpLibrary_FOUND AND NOT TARGET HttpLibrary::httplib)
  add_library(HttpLibrary::httplib INTERFACE IMPORTED)
  target_link_libraries(HttpLibrary::httplib INTERFACE ${_http_target})
endif()
