find_package(hwy REQUIRED)
trochoid_test(solver_tests trochoid_harness hwy::hwy)
