# The tests of a WebAssembly build.
add_link_options(-O0) # Optimizing a whole program again would take longer than running it.

# The host's Catch2 2 is a header, but its main function is in a library for the host.
foothold_borrow_headers(Catch2 Catch2::Catch2 catch2/catch.hpp)
find_package(Catch2 CONFIG QUIET)
if(Catch2_FOUND AND NOT TARGET Catch2::Catch2WithMain)
  file(CONFIGURE OUTPUT catch_main.cpp
       CONTENT "#define CATCH_CONFIG_MAIN\n#include <catch2/catch.hpp>\n")
  add_library(catch_main STATIC ${CMAKE_CURRENT_BINARY_DIR}/catch_main.cpp)
  target_compile_options(catch_main PRIVATE -O0)
  target_compile_definitions(catch_main PUBLIC CATCH_CONFIG_NO_POSIX_SIGNALS)
  target_link_libraries(catch_main PUBLIC Catch2::Catch2)
  add_library(Catch2::Catch2WithMain ALIAS catch_main)
endif()

# See docs/javascript.md for the reasons. Any filter would make Catch2 2 run the hidden cases, [.].
set(left_out_folders tools)
set(test_filter "~[.]~[threads]~[pipes]~[compression]~[expat]")

add_test(NAME test_js COMMAND ${FOOTHOLD_NODE} --test ${CMAKE_CURRENT_LIST_DIR}/interface_test.mjs)
set_tests_properties(test_js PROPERTIES ENVIRONMENT FOOTHOLD_JS=${PROJECT_BINARY_DIR}/js)
