set(MPI_CXX_SKIP_MPICXX ON)  # Only the C interface is used.
find_package(MPI QUIET COMPONENTS CXX)
if(NOT MPI_CXX_FOUND)
  message(STATUS "MPI is not installed, so foothold-mpi is left out")
  return()
endif()

# All of the program's own object files and libraries, with another main.
add_executable(foothold_mpi main.cpp model_bytes.cpp tree_exchange.cpp world.cpp
               $<FILTER:$<TARGET_OBJECTS:foothold_cli>,EXCLUDE,cli/main_>)
set_target_properties(foothold_mpi PROPERTIES OUTPUT_NAME foothold-mpi)
foothold_compile_options(foothold_mpi)
get_target_property(cli_libraries foothold_cli LINK_LIBRARIES)
target_link_libraries(foothold_mpi PRIVATE ${cli_libraries} MPI::MPI_CXX)
target_include_directories(foothold_mpi PRIVATE ..)
target_include_directories(foothold_mpi SYSTEM PRIVATE
                           $<TARGET_PROPERTY:fmt::fmt-header-only,INTERFACE_INCLUDE_DIRECTORIES>)
add_dependencies(foothold_mpi foothold_cli)
add_dependencies(foothold_programs foothold_mpi)
