find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 REQUIRED)

# The module lands beside links to the Python sources, so <build>/python is an importable folder.
pybind11_add_module(_core NO_EXTRAS)
trochoid_target(_core)
target_link_libraries(_core PRIVATE trochoid_comparison)
target_compile_definitions(_core PRIVATE TROCHOID_VERSION="${Trochoid_VERSION}")
set(package "${Trochoid_BINARY_DIR}/python/trochoid")
# Most of each file's compile time is pybind11's, so they are compiled as one unit.
set_target_properties(_core PROPERTIES
  LIBRARY_OUTPUT_DIRECTORY "${package}" UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)

file(MAKE_DIRECTORY "${package}")
file(GLOB sources CONFIGURE_DEPENDS trochoid/*.py trochoid/*.pyi trochoid/py.typed)
foreach(source ${sources})
  cmake_path(GET source FILENAME name)
  file(CREATE_LINK "${source}" "${package}/${name}" SYMBOLIC COPY_ON_ERROR)
endforeach()
