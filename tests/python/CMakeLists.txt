if(TARGET _core)
  find_package(Python REQUIRED COMPONENTS Interpreter)
  add_test(NAME python_module
    COMMAND Python::Interpreter -m pytest -q -p no:cacheprovider "${CMAKE_CURRENT_SOURCE_DIR}")
  set_tests_properties(python_module PROPERTIES ENVIRONMENT
    "TROCHOID=$<TARGET_FILE:trochoid>;PYTHONPATH=${Trochoid_BINARY_DIR}/python;PYTHONDONTWRITEBYTECODE=1")
endif()
