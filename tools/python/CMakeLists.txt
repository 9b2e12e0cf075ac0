find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module
             ${SKBUILD_SABI_COMPONENT})
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir OUTPUT_VARIABLE nanobind_ROOT
                OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
find_package(nanobind CONFIG REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS binding/*.cpp)
# STABLE_ABI takes effect in a wheel for Python 3.12 or later.
nanobind_add_module(foothold_python STABLE_ABI NB_SUPPRESS_WARNINGS ${sources})
foothold_compile_options(foothold_python)
set_target_properties(foothold_python PROPERTIES OUTPUT_NAME _core)
foothold_join_folders(foothold_python)
target_compile_definitions(foothold_python PRIVATE FOOTHOLD_VERSION="${PROJECT_VERSION}")
target_link_libraries(foothold_python PRIVATE foothold_report foothold_heuristics_internals
                      foothold_io_internals)
# The name of nanobind's own library depends on the ABI.
get_directory_property(nanobind BUILDSYSTEM_TARGETS)
list(FILTER nanobind INCLUDE REGEX "^nanobind-static")
# clang-tidy checks whatever has a compile command.
set_target_properties(${nanobind} PROPERTIES EXPORT_COMPILE_COMMANDS OFF UNITY_BUILD ON
                      UNITY_BUILD_BATCH_SIZE 0)
if(NOT MSVC)
  # No time is spent in nanobind, so it is compiled for a quick build.
  target_compile_options(${nanobind} PRIVATE -O1)
endif()
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  target_link_options(foothold_python PRIVATE LINKER:--exclude-libs,ALL)
endif()

if(SKBUILD)
  install(TARGETS foothold_python LIBRARY DESTINATION foothold)
  install(TARGETS foothold_cli RUNTIME DESTINATION ${SKBUILD_SCRIPTS_DIR})
else()
  # With PYTHONPATH=build/python, Python imports the sources and the module that was built here.
  set(package ${PROJECT_BINARY_DIR}/python/foothold)
  set_target_properties(foothold_python PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${package})
  file(MAKE_DIRECTORY ${package})
  file(GLOB modules CONFIGURE_DEPENDS foothold/*.py)
  foreach(module ${modules})
    cmake_path(GET module FILENAME name)
    file(CREATE_LINK ${module} ${package}/${name} SYMBOLIC COPY_ON_ERROR)
  endforeach()
endif()
