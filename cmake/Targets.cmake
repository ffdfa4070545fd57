include(CheckCXXCompilerFlag)

# Compiles a target with those of the given flags, in GCC's spelling, that this compiler takes.
function(trochoid_flags target)
  # Microsoft's compiler and its likes read some of them as something else.
  if(MSVC)
    return()
  endif()
  set(CMAKE_REQUIRED_QUIET ON)
  foreach(flag ${ARGN})
    string(MAKE_C_IDENTIFIER "TROCHOID_TAKES${flag}" taken)
    check_cxx_compiler_flag(${flag} ${taken})
    if(${taken})
      target_compile_options(${target} PRIVATE ${flag})
    endif()
  endforeach()
endfunction()

# For code that is not hot, and compiles far faster with little optimisation. Optimising code that
# the sanitizers have instrumented takes longer than running it.
function(trochoid_cold target)
  if(CMAKE_BUILD_TYPE STREQUAL "Sanitizers")
    trochoid_flags(${target} -O0)
  else()
    trochoid_flags(${target} -O1)
  endif()
endfunction()

# Gives a target the project's settings and the .cpp files of the current folder and of FOLDERS.
# Private headers are included by their path from the project's root.
function(trochoid_target target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "FOLDERS")
  foreach(folder . ${arg_FOLDERS})
    file(GLOB sources CONFIGURE_DEPENDS "${CMAKE_CURRENT_SOURCE_DIR}/${folder}/*.cpp")
    target_sources(${target} PRIVATE ${sources})
  endforeach()
  trochoid_settings(${target})
endfunction()

function(trochoid_settings target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_include_directories(${target} PRIVATE "${Trochoid_SOURCE_DIR}")
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF POSITION_INDEPENDENT_CODE ON)
  trochoid_flags(${target} -Wall -Wextra -Wpedantic -Wshadow)
  # Implicit fused multiply-adds would make a seed's problems depend on the processor.
  trochoid_flags(${target} -ffp-contract=off -fno-semantic-interposition)
  if(TROCHOID_WERROR)
    trochoid_flags(${target} -Werror)
  endif()
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    # GCC 12 sees overlapping copies in ordinary string concatenation.
    target_compile_options(${target} PRIVATE -Wno-restrict)
  endif()
endfunction()

# Makes the current folder's include/ the target's public, installed interface.
function(trochoid_public_headers target)
  target_include_directories(${target} PUBLIC
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  if(TROCHOID_INSTALL)
    install(DIRECTORY include/ TYPE INCLUDE)
  endif()
endfunction()
