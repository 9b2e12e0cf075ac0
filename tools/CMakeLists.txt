foothold_require(CLI11 fmt nlohmann_json)

file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.cpp)
foothold_keep_own_system(cli_sources)
add_executable(foothold_cli ${cli_sources})
target_link_options(foothold_cli PRIVATE $<$<BOOL:${MINGW}>:-municode>) # It starts at wmain.
set_target_properties(foothold_cli PROPERTIES OUTPUT_NAME foothold)
foothold_compile_options(foothold_cli)
target_compile_definitions(foothold_cli PRIVATE FOOTHOLD_VERSION="${PROJECT_VERSION}")
target_link_libraries(foothold_cli PRIVATE foothold_heuristics foothold_io_internals
                      foothold_mip_internals foothold_io foothold_mip foothold_lp CLI11::CLI11
                      nlohmann_json::nlohmann_json)
include(report/report.cmake)
target_link_libraries(foothold_cli PRIVATE foothold_report)
# cli/format.cpp alone compiles fmt; the other files need only its declarations.
target_include_directories(foothold_cli SYSTEM PRIVATE
                           $<TARGET_PROPERTY:fmt::fmt-header-only,INTERFACE_INCLUDE_DIRECTORIES>)

# The program spends no time in these files, so they are compiled for a quick build.
if(NOT MSVC)
  target_compile_options(foothold_cli PRIVATE $<$<CONFIG:Release>:-O1>)
endif()

add_custom_target(foothold_programs)
add_dependencies(foothold_programs foothold_cli)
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
  foreach(library stdc++ gomp z bz2 expat utf8proc)
    find_library(foothold_archive_${library} lib${library}.a
                 HINTS ${CMAKE_CXX_IMPLICIT_LINK_DIRECTORIES} NO_CACHE)
    if(foothold_archive_${library} AND library STREQUAL "stdc++")
      target_link_options(foothold_cli PRIVATE -static-libstdc++)
    elseif(foothold_archive_${library})
      target_link_libraries(foothold_cli PRIVATE ${foothold_archive_${library}})
    endif()
  endforeach()
endif()
