find_package(GTest REQUIRED)
# Debian's pytest belongs to the system's Python, whichever one comes first on the PATH.
find_program(PYTEST NAMES pytest-3 pytest REQUIRED)

# One GoogleTest program from the current folder, linked to the given libraries.
function(trochoid_test name)
  add_executable(${name})
  trochoid_target(${name})
  target_link_libraries(${name} PRIVATE ${ARGN} GTest::gtest_main)
  target_compile_definitions(${name} PRIVATE TROCHOID_TEST_DATA="${Trochoid_SOURCE_DIR}/tests/data")
  # The code under test is optimised. The tests' own is not worth the compile time.
  trochoid_flags(${name} -O0)
  # Most of each file's compile time is GoogleTest's, so they are compiled as one unit.
  set_target_properties(${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  add_test(NAME ${name} COMMAND ${name})
endfunction()

# One pytest file, which finds the program in its environment.
function(trochoid_pytest suite script)
  cmake_path(GET script STEM name)
  string(REGEX REPLACE "^test" "${suite}" name "${name}")
  add_test(NAME ${name} COMMAND "${PYTEST}" -q -p no:cacheprovider "${script}")
  set_tests_properties(${name} PROPERTIES
    ENVIRONMENT "TROCHOID=$<TARGET_FILE:trochoid>;PYTHONDONTWRITEBYTECODE=1")
endfunction()

file(GLOB suites CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(suite ${suites})
  cmake_path(GET suite PARENT_PATH folder)
  add_subdirectory("${folder}")
endforeach()
