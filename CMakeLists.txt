cmake_minimum_required(VERSION 3.21)
project(foothold VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Good solutions to mixed-integer programs, soon")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)

option(FOOTHOLD_BUILD_TESTS "Build the tests (needs Catch2)" OFF)
option(FOOTHOLD_BUILD_BENCHMARKS "Build the kernel benchmarks (needs Google Benchmark)" OFF)
option(FOOTHOLD_BUILD_FUZZERS "With the tests, build the fuzzers (needs Clang)" OFF)
option(FOOTHOLD_WITH_UMFPACK "Use UMFPACK (GPL) as a second LU back end if it is installed" ON)
option(FOOTHOLD_WITH_OPENMP "Use several threads if the compiler has OpenMP" ON)
option(FOOTHOLD_WARNINGS_AS_ERRORS "Fail the build on a compiler warning" OFF)

if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
endif()

include(tools/cmake/dependencies.cmake)
include(tools/cmake/modules.cmake)
include(tools/cmake/umfpack.cmake)

add_subdirectory(lp)
add_subdirectory(mip)
add_subdirectory(heuristics)
add_subdirectory(io)
add_subdirectory(tools)

if(FOOTHOLD_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(FOOTHOLD_BUILD_BENCHMARKS)
  add_subdirectory(bench)
endif()
