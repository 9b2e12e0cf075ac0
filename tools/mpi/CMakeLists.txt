set(MPI_CXX_SKIP_MPICXX ON)  # Only the C interface is used.
find_package(MPI QUIET COMPONENTS CXX)
if(NOT MPI_CXX_FOUND)
  message(STATUS "MPI is not installed, so foothold-mpi is left out")
  return()
endif()

foothold_program(foothold_mpi foothold-mpi main.cpp model_bytes.cpp tree_exchange.cpp world.cpp)
foothold_join_folders(foothold_mpi)
target_link_libraries(foothold_mpi PRIVATE MPI::MPI_CXX)
