target_link_libraries(test_fuzz PRIVATE foothold_io_internals)
if(FOOTHOLD_BUILD_FUZZERS)
  add_subdirectory(fuzz/libfuzzer)
endif()
