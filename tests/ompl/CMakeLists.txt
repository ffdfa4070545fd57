if(TARGET trochoid_ompl)
  trochoid_test(ompl_tests trochoid_ompl trochoid_harness)
endif()
