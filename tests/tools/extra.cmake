foothold_require(nlohmann_json)
add_dependencies(test_tools foothold_cli klee_minty)
target_link_libraries(test_tools PRIVATE foothold_heuristics foothold_io nlohmann_json::nlohmann_json)
target_compile_definitions(test_tools PRIVATE FOOTHOLD_PROGRAM="$<TARGET_FILE:foothold_cli>"
                           KLEE_MINTY_PROGRAM="$<TARGET_FILE:klee_minty>")
target_sources(test_tools PRIVATE ${PROJECT_SOURCE_DIR}/tools/report/timeline.cpp)
target_include_directories(test_tools PRIVATE ${PROJECT_SOURCE_DIR}/tools)

# The tests of report/ that need no browser.
find_package(Python3 COMPONENTS Interpreter)
if(Python3_FOUND)
  add_test(NAME test_tools_report COMMAND Python3::Interpreter -B -m unittest discover
           WORKING_DIRECTORY ${CMAKE_CURRENT_LIST_DIR}/report)
  set_tests_properties(test_tools_report PROPERTIES ENVIRONMENT FOOTHOLD=$<TARGET_FILE:foothold_cli>)
endif()

# These tests use options that only Open MPI's mpirun has.
find_program(FOOTHOLD_OMPI_INFO ompi_info)
if(TARGET foothold_mpi AND Python3_FOUND AND FOOTHOLD_OMPI_INFO)
  add_test(NAME test_tools_mpi COMMAND Python3::Interpreter ${CMAKE_CURRENT_LIST_DIR}/mpi_test.py
           $<TARGET_FILE_DIR:foothold_mpi> ${MPIEXEC_EXECUTABLE})
endif()
