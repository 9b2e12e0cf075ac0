# The libraries that are downloaded if they are not installed. See docs/building.md.
include(FetchContent)
if(POLICY CMP0135)
  cmake_policy(SET CMP0135 NEW) # Unpacked files get the time of unpacking.
endif()

# foothold_pin(NAME URL address SHA256 hash ...) names the release that stands in for the package
# which find_package calls NAME. The rest is one of:
#   TARGET target HEADERS folder [DEFINE macro...]   only its headers are used; its build is not run
#   [OFF option...]                                  its own build is run, with these options off
function(foothold_pin name)
  set_property(GLOBAL PROPERTY foothold_pin_${name} ${ARGN})
endfunction()

# Each address and hash is that of conda-forge's recipe, info/recipe/ in its package.
foothold_pin(benchmark
  URL https://github.com/google/benchmark/archive/v1.9.5.tar.gz
  SHA256 9631341c82bac4a288bef951f8b26b41f69021794184ece969f8473977eaa340
  OFF BENCHMARK_ENABLE_TESTING BENCHMARK_ENABLE_INSTALL BENCHMARK_ENABLE_WERROR)
foothold_pin(Catch2
  URL https://github.com/catchorg/Catch2/archive/v3.16.0.tar.gz
  SHA256 0957cae5821b17ce07f0833aaa52b5137643a8382203221f363a8303c109af34)
foothold_pin(CLI11
  URL https://github.com/CLIUtils/CLI11/archive/v2.7.2.tar.gz
  SHA256 46eef3101da70852ec7af026e09d485ccee81813331c8c6052d39344443b83da
  TARGET CLI11::CLI11 HEADERS include)
foothold_pin(Eigen3
  URL https://gitlab.com/libeigen/eigen/-/archive/5.0.1/eigen-5.0.1.tar.gz
  SHA256 e9c326dc8c05cd1e044c71f30f1b2e34a6161a3b6ecf445d56b53ff1669e3dec
  TARGET Eigen3::Eigen HEADERS .)
foothold_pin(FastFloat
  URL https://github.com/fastfloat/fast_float/archive/v8.1.0.tar.gz
  SHA256 4bfabb5979716995090ce68dce83f88f99629bc17ae280eae79311c5340143e1
  TARGET FastFloat::fast_float HEADERS include)
foothold_pin(fmt
  URL https://github.com/fmtlib/fmt/archive/12.2.0.tar.gz
  SHA256 8b852bb5aa6e7d8564f9e81394055395dd1d1936d38dfd3a17792a02bebd7af0
  TARGET fmt::fmt-header-only HEADERS include DEFINE FMT_HEADER_ONLY=1)
foothold_pin(nlohmann_json
  URL https://github.com/nlohmann/json/archive/v3.12.0.tar.gz
  SHA256 4b92eb0c06d10683f7447ce9406cb97cd4b453be18d7279320f7b2f025c10187
  TARGET nlohmann_json::nlohmann_json HEADERS include)
foothold_pin(utf8cpp
  URL https://github.com/nemtrif/utfcpp/archive/v4.09.tar.gz
  SHA256 0902218f606e942ccc10724df8a988fc993c12da4b3adeace28a7f0211970e08
  TARGET utf8cpp::headers HEADERS source)
foothold_pin(utf8proc
  URL https://github.com/JuliaStrings/utf8proc/archive/v2.11.3.tar.gz
  SHA256 abfed50b6d4da51345713661370290f4f4747263ee73dc90356299dfc7990c78
  TARGET utf8proc::headers HEADERS . DEFINE UTF8PROC_STATIC)

function(foothold_download name)
  get_property(arguments GLOBAL PROPERTY foothold_pin_${name})
  cmake_parse_arguments(pin "" "URL;SHA256;TARGET;HEADERS" "DEFINE;OFF" ${arguments})
  if(NOT pin_URL OR NOT pin_SHA256)
    message(FATAL_ERROR "${name} is not installed, and no release of it is pinned with a hash")
  endif()
  string(TOUPPER FETCHCONTENT_SOURCE_DIR_${name} origin)
  if(NOT ${origin})
    set(origin pin_URL)
  endif()
  message(STATUS "${name} is not installed; using ${${origin}}")

  if(pin_TARGET)
    set(without_build SOURCE_SUBDIR no-build)
  endif()
  foreach(option ${pin_OFF})
    set(${option} OFF)
  endforeach()
  FetchContent_Declare(${name} URL ${pin_URL} URL_HASH SHA256=${pin_SHA256} ${without_build})
  FetchContent_MakeAvailable(${name})

  if(pin_TARGET AND NOT TARGET ${pin_TARGET})
    FetchContent_GetProperties(${name} SOURCE_DIR source)
    add_library(${pin_TARGET} INTERFACE IMPORTED GLOBAL)
    target_include_directories(${pin_TARGET} INTERFACE ${source}/${pin_HEADERS})
    target_compile_definitions(${pin_TARGET} INTERFACE ${pin_DEFINE})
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
