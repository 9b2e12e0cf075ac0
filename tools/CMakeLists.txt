foothold_require(CLI11 fmt FastFloat nlohmann_json)

file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.cpp)
add_executable(foothold_cli ${cli_sources})
set_target_properties(foothold_cli PROPERTIES OUTPUT_NAME foothold)
foothold_compile_options(foothold_cli)
target_compile_definitions(foothold_cli PRIVATE FOOTHOLD_VERSION="${PROJECT_VERSION}")
target_link_libraries(foothold_cli PRIVATE foothold::heuristics foothold::io foothold_mip_internals
                      CLI11::CLI11 FastFloat::fast_float nlohmann_json::nlohmann_json)
# cli/format.cpp alone compiles fmt; the other files need only its declarations.
target_include_directories(foothold_cli SYSTEM PRIVATE
                           $<TARGET_PROPERTY:fmt::fmt-header-only,INTERFACE_INCLUDE_DIRECTORIES>)
target_link_options(foothold_cli PRIVATE -static-libstdc++ -static-libgcc)
target_link_options(foothold_cli PRIVATE -Wl,--warn-unresolved-symbols -no-pie)

# No time is spent in these files when the program runs, so they are built for a quick build.
target_compile_options(foothold_cli PRIVATE $<$<CONFIG:Release>:-O1>)
set_target_properties(foothold_cli PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
set_source_files_properties(cli/arguments.cpp cli/event.cpp cli/format.cpp cli/process.cpp
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
