foothold_require(nlohmann_json)
add_dependencies(test_tools foothold_cli klee_minty)
target_link_libraries(test_tools PRIVATE foothold_heuristics_internals foothold_io_internals
                      nlohmann_json::nlohmann_json)

# Under qemu a test cannot start a program by itself, so it gets a script of the same name.
function(foothold_startable target result)
  set(path $<TARGET_FILE:${target}>)
  if(CMAKE_CROSSCOMPILING_EMULATOR AND NOT WIN32)
    list(JOIN CMAKE_CROSSCOMPILING_EMULATOR "' '" emulator)
    set(script $<TARGET_FILE_DIR:${target}>/emulated/$<TARGET_FILE_NAME:${target}>)
    file(GENERATE OUTPUT ${script} CONTENT "#!/bin/sh\nexec '${emulator}' '${path}' \"$@\"\n"
         FILE_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE)
    set(path ${script})
  endif()
  set(${result} ${path} PARENT_SCOPE)
endfunction()
foothold_startable(foothold_cli program)
foothold_startable(klee_minty klee_minty)
target_compile_definitions(test_tools PRIVATE FOOTHOLD_PROGRAM="${program}"
                           KLEE_MINTY_PROGRAM="${klee_minty}"
                           $<$<BOOL:${CMAKE_CROSSCOMPILING_EMULATOR}>:FOOTHOLD_EMULATED>)
target_sources(test_tools PRIVATE ${PROJECT_SOURCE_DIR}/tools/report/record/timeline.cpp)
target_include_directories(test_tools PRIVATE ${PROJECT_SOURCE_DIR}/tools)

# The tests of report/ that need no browser. They need a POSIX terminal.
find_package(Python3 COMPONENTS Interpreter)
if(Python3_FOUND AND NOT WIN32)
  add_test(NAME test_tools_report COMMAND ${Python3_EXECUTABLE} -B -m unittest discover
           WORKING_DIRECTORY ${CMAKE_CURRENT_LIST_DIR}/report)
  set_tests_properties(test_tools_report PROPERTIES ENVIRONMENT FOOTHOLD=${program})
endif()

# These tests use options that only Open MPI's mpirun has.
find_program(FOOTHOLD_OMPI_INFO ompi_info)
if(TARGET foothold_mpi AND Python3_FOUND AND FOOTHOLD_OMPI_INFO)
  add_test(NAME test_tools_mpi COMMAND Python3::Interpreter ${CMAKE_CURRENT_LIST_DIR}/mpi_test.py
           $<TARGET_FILE_DIR:foothold_mpi> ${MPIEXEC_EXECUTABLE})
endif()
