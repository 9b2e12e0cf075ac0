foothold_require(nlohmann_json)
add_dependencies(test_tools foothold_cli klee_minty)
target_link_libraries(test_tools PRIVATE foothold_heuristics foothold_io nlohmann_json::nlohmann_json)
target_compile_definitions(test_tools PRIVATE FOOTHOLD_PROGRAM="$<TARGET_FILE:foothold_cli>"
                           KLEE_MINTY_PROGRAM="$<TARGET_FILE:klee_minty>")
