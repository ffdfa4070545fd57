# A program of its own, because it replaces operator new.
trochoid_test(allocation_tests trochoid_harness)
set_tests_properties(allocation_tests PROPERTIES LABELS release_only)
