find_package(Threads REQUIRED)
target_link_libraries(test_heuristics_solver PRIVATE Threads::Threads)
