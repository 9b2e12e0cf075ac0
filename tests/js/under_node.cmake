# The tests of a WebAssembly build.
add_link_options(-O0) # Optimizing a whole program again would take longer than running it.

# This build has no program, threads, zlib, bzip2 or Expat, and Emscripten cannot wait on a named
# pipe. Any filter would make Catch2 2 run the hidden cases, [.].
set(left_out_folders tools)
set(test_filter "~[.]~[threads]~[pipes]~[compression]~[expat]")

add_test(NAME test_js COMMAND ${FOOTHOLD_NODE} --test ${CMAKE_CURRENT_LIST_DIR}/interface_test.mjs)
set_tests_properties(test_js PROPERTIES ENVIRONMENT FOOTHOLD_JS=${PROJECT_BINARY_DIR}/js)
