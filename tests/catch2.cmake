# Defines Catch2::Catch2WithMain.
#
# An installed Catch2 is compiled for the host and its usual C++ library, so it does not link for
# WebAssembly, or with libc++ on Linux. Catch2 2 is a header, and only its main must be compiled.
if(CMAKE_HOST_SYSTEM_NAME STREQUAL "Linux" AND NOT EMSCRIPTEN AND CMAKE_CXX_COMPILER_ID MATCHES "Clang")
  include(CheckCXXSymbolExists)
  check_cxx_symbol_exists(_LIBCPP_VERSION version FOOTHOLD_HAS_LIBCXX)
endif()
if(NOT EMSCRIPTEN AND NOT FOOTHOLD_HAS_LIBCXX)
  foothold_require(Catch2)
  return()
endif()

if(EMSCRIPTEN)
  foothold_borrow_headers(Catch2 Catch2::Catch2 catch2/catch.hpp)
  set(hints HINTS ${Catch2_DIR} NO_CMAKE_FIND_ROOT_PATH)
endif()
find_path(FOOTHOLD_CATCH2_HEADER_DIR catch2/catch.hpp ${hints})
if(NOT FOOTHOLD_CATCH2_HEADER_DIR)
  foothold_download(Catch2)
  return()
endif()

# It counts on other headers to include <cfloat>, which those of libc++ 22 do not.
file(CONFIGURE OUTPUT catch_main.cpp
     CONTENT "#include <cfloat>\n#define CATCH_CONFIG_MAIN\n#include <catch2/catch.hpp>\n")
add_library(catch_main STATIC ${CMAKE_CURRENT_BINARY_DIR}/catch_main.cpp)
target_include_directories(catch_main SYSTEM PUBLIC ${FOOTHOLD_CATCH2_HEADER_DIR})
target_compile_options(catch_main PRIVATE -O0)
# In strict C++, macOS's <cmath> defines no INFINITY after <cfloat>.
set_target_properties(catch_main PROPERTIES CXX_EXTENSIONS ON)
target_compile_definitions(catch_main PUBLIC FOOTHOLD_CATCH2_HEADER
                           $<$<BOOL:${EMSCRIPTEN}>:CATCH_CONFIG_NO_POSIX_SIGNALS>)
add_library(Catch2::Catch2WithMain ALIAS catch_main)
