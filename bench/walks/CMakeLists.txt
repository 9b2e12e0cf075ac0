add_executable(foothold_walks walks.cpp)
foothold_compile_options(foothold_walks)
target_link_libraries(foothold_walks PRIVATE foothold_report foothold::io)
