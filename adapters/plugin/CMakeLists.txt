add_executable(trochoid-host host.cpp)
trochoid_settings(trochoid-host)
target_link_libraries(trochoid-host PRIVATE ${CMAKE_DL_LIBS})

add_library(trochoid_direct SHARED direct.cpp)
trochoid_settings(trochoid_direct)
target_link_libraries(trochoid_direct PRIVATE trochoid_solvers)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  # It exports its two functions, and nothing of the library behind them.
  target_link_options(trochoid_direct PRIVATE LINKER:--exclude-libs,ALL LINKER:--gc-sections)
endif()

set_target_properties(trochoid-host trochoid_direct PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}" LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
