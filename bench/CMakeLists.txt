foothold_require(benchmark)

file(GLOB sources CONFIGURE_DEPENDS *_benchmark.cpp)
add_executable(foothold_benchmarks main.cpp workload.cpp ${sources})
foothold_compile_options(foothold_benchmarks)
foothold_join_folders(foothold_benchmarks)
target_link_libraries(foothold_benchmarks PRIVATE foothold_mip_internals foothold::io
                      benchmark::benchmark)

file(GLOB programs CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(program ${programs})
  cmake_path(GET program PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()
