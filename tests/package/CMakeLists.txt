# These build the project again from outside, the way its users do.
foreach(name cmake other_systems python)
  trochoid_pytest(package "${CMAKE_CURRENT_SOURCE_DIR}/test_${name}.py")
  set_tests_properties(package_${name} PROPERTIES LABELS "release_only;packages" COST 100)
endforeach()
