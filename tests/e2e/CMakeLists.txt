file(GLOB scripts CONFIGURE_DEPENDS test_*.py)
foreach(script ${scripts})
  trochoid_pytest(e2e "${script}")
endforeach()
# Other tests run the same commands under the sanitizers, on fewer problems.
set_tests_properties(e2e_docs e2e_explore_page e2e_reference_run
  PROPERTIES LABELS release_only COST 100)
