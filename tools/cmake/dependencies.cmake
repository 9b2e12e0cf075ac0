include(FetchContent)
if(POLICY CMP0135)
  cmake_policy(SET CMP0135 NEW) # Unpacked files get the time of unpacking.
endif()

# The pinned releases, as OWNER/REPOSITORY/TAG on GitHub.
set(foothold_release_benchmark google/benchmark/v1.8.3)
set(foothold_release_Catch2 catchorg/Catch2/v3.5.4)
set(foothold_release_CLI11 CLIUtils/CLI11/v2.4.2)
set(foothold_release_FastFloat fastfloat/fast_float/v6.1.1)
set(foothold_release_fmt fmtlib/fmt/10.2.1)
set(foothold_release_nlohmann_json nlohmann/json/v3.11.3)

# Libraries of which only the headers are used, as "TARGET;FOLDER". Their own builds are not run.
set(foothold_headers_CLI11 CLI11::CLI11 include)
set(foothold_headers_Eigen3 Eigen3::Eigen .)
set(foothold_headers_FastFloat FastFloat::fast_float include)
set(foothold_headers_fmt fmt::fmt-header-only include)
set(foothold_headers_nlohmann_json nlohmann_json::nlohmann_json include)

function(foothold_download name)
  if(name STREQUAL "Eigen3")
    set(url https://gitlab.com/libeigen/eigen/-/archive/3.4.0/eigen-3.4.0.tar.gz)
  else()
    string(REGEX REPLACE "(.*)/(.*)" "https://github.com/\\1/archive/refs/tags/\\2.tar.gz" url
                         ${foothold_release_${name}})
  endif()
  message(STATUS "${name} is not installed; using ${url}")

  if(NOT foothold_headers_${name})
    set(BENCHMARK_ENABLE_TESTING OFF)
    set(BENCHMARK_ENABLE_INSTALL OFF)
    FetchContent_Declare(${name} URL ${url})
    FetchContent_MakeAvailable(${name})
    return()
  endif()

  FetchContent_Declare(${name} URL ${url} SOURCE_SUBDIR no-build)
  FetchContent_MakeAvailable(${name})
  FetchContent_GetProperties(${name} SOURCE_DIR source)
  list(GET foothold_headers_${name} 0 target)
  list(GET foothold_headers_${name} 1 folder)
  if(NOT TARGET ${target})
    add_library(${target} INTERFACE IMPORTED GLOBAL)
    target_include_directories(${target} INTERFACE ${source}/${folder})
    if(name STREQUAL "fmt")
      target_compile_definitions(${target} INTERFACE FMT_HEADER_ONLY=1)
    endif()
  endif()
endfunction()

# pip brings Eigen as the package cmeel-eigen, whose files are in a prefix of their own.
if(SKBUILD)
  set(script "import importlib.metadata as m; print(m.distribution('cmeel-eigen').locate_file(''))")
  execute_process(COMMAND ${Python_EXECUTABLE} -c "${script}" OUTPUT_VARIABLE packages
                  OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  file(TO_CMAKE_PATH "${packages}/cmeel.prefix" FOOTHOLD_FALLBACK_PREFIX)
endif()

# foothold_require(NAME...) finds each package on the system, or else downloads its pinned release.
function(foothold_require)
  foreach(name ${ARGN})
    find_package(${name} CONFIG QUIET)
    if(NOT ${name}_FOUND AND FOOTHOLD_FALLBACK_PREFIX)
      find_package(${name} CONFIG QUIET PATHS ${FOOTHOLD_FALLBACK_PREFIX})
    endif()
    if(NOT ${name}_FOUND)
      foothold_download(${name})
    endif()
  endforeach()
endfunction()
