# The solvers before any change. scripts/mutants.py compiles the mutants.
foreach(solver still_air wind)
  add_executable(plain_${solver} main.cpp ${solver}.cpp)
  trochoid_settings(plain_${solver})
endforeach()
trochoid_pytest(mutants "${CMAKE_CURRENT_SOURCE_DIR}/test_measure.py")
set_property(TEST mutants_measure APPEND PROPERTY ENVIRONMENT
  "PLAIN_SOLVERS=$<TARGET_FILE_DIR:plain_wind>")
set_tests_properties(mutants_measure PROPERTIES LABELS release_only)
