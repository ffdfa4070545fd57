file(GLOB scripts CONFIGURE_DEPENDS test_*.py)
foreach(script ${scripts})
  cmake_path(GET script STEM name)
  string(REPLACE "test_" "e2e_" name "${name}")
  add_test(NAME ${name} COMMAND "${PYTEST}" -q -p no:cacheprovider "${script}")
  set_tests_properties(${name} PROPERTIES
    ENVIRONMENT "TROCHOID=$<TARGET_FILE:trochoid>;PYTHONDONTWRITEBYTECODE=1")
endforeach()
