foothold_require(CLI11 fmt nlohmann_json)

include(report/report.cmake)

# All of the program but its main function, since foothold-mpi has another.
file(GLOB_RECURSE cli_sources CONFIGURE_DEPENDS cli/*.cpp)
foothold_keep_own_system(cli_sources)
set(cli_main ${cli_sources})
list(FILTER cli_main INCLUDE REGEX "/main_[a-z]+[.]cpp$")
list(REMOVE_ITEM cli_sources ${cli_main})
add_library(foothold_commands OBJECT ${cli_sources})
foothold_compile_options(foothold_commands)
foothold_compile_quickly(foothold_commands)
foothold_join_folders(foothold_commands)
target_compile_definitions(foothold_commands PRIVATE FOOTHOLD_VERSION="${PROJECT_VERSION}")
target_link_libraries(foothold_commands PUBLIC foothold_io_internals foothold_report
                      PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json)
# cli/output/format.cpp alone compiles fmt; the other files need only its declarations.
target_include_directories(foothold_commands SYSTEM PUBLIC
                           $<TARGET_PROPERTY:fmt::fmt-header-only,INTERFACE_INCLUDE_DIRECTORIES>)
set_source_files_properties(cli/output/format.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# foothold_program(TARGET NAME SOURCE...) makes the program NAME from the commands and a main.
function(foothold_program target name)
  add_executable(${target} ${ARGN})
  set_target_properties(${target} PROPERTIES OUTPUT_NAME ${name})
  foothold_compile_options(${target})
  foothold_compile_quickly(${target})
  target_link_libraries(${target} PRIVATE foothold_commands foothold_report foothold_heuristics
                        foothold_io foothold_mip foothold_lp)
  add_dependencies(foothold_programs ${target})
endfunction()

add_custom_target(foothold_programs)
foothold_program(foothold_cli foothold ${cli_main})
target_link_options(foothold_cli PRIVATE $<$<BOOL:${MINGW}>:-municode>) # It starts at wmain.
option(FOOTHOLD_WITH_MPI "Build foothold-mpi if MPI is installed" ON)
if(FOOTHOLD_WITH_MPI AND NOT CMAKE_CROSSCOMPILING AND NOT SKBUILD AND NOT WIN32)
  add_subdirectory(mpi)
endif()

# Loading shared libraries takes longer than solving a small model. Archives that follow our
# libraries on the link line satisfy them first, and --as-needed then drops the shared versions.
# The C library stays shared, because UMFPACK is loaded at run time. So does libgcc: the C library
# uses the shared unwinder, and with a second one an exception that crosses it aborts.
if(FOOTHOLD_STATIC_RUNTIME AND CMAKE_SYSTEM_NAME STREQUAL "Linux" AND NOT BUILD_SHARED_LIBS
   AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND NOT CMAKE_CXX_FLAGS MATCHES "-fsanitize")
  target_link_options(foothold_cli PRIVATE LINKER:--as-needed,--gc-sections)
  foreach(library stdc++ z bz2 expat utf8proc)
    find_library(foothold_archive_${library} lib${library}.a
                 HINTS ${CMAKE_CXX_IMPLICIT_LINK_DIRECTORIES} NO_CACHE)
    if(foothold_archive_${library} AND library STREQUAL "stdc++")
      target_link_options(foothold_cli PRIVATE -static-libstdc++)
    elseif(foothold_archive_${library})
      target_link_libraries(foothold_cli PRIVATE ${foothold_archive_${library}})
    endif()
  endforeach()
endif()
