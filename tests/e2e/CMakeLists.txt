file(GLOB scripts CONFIGURE_DEPENDS test_*.py)
foreach(script ${scripts})
  trochoid_pytest(e2e "${script}")
endforeach()
# The same code runs under the sanitizers at the quick size.
set_tests_properties(e2e_reference_run PROPERTIES LABELS release_only COST 100)
