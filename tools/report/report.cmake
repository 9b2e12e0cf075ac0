# The recorders and the page.
set(folder ${CMAKE_CURRENT_LIST_DIR})
file(GLOB_RECURSE report_sources CONFIGURE_DEPENDS ${folder}/*.cpp)
add_library(foothold_report OBJECT ${report_sources})
foothold_compile_options(foothold_report)
set_target_properties(foothold_report PROPERTIES POSITION_INDEPENDENT_CODE ON) # For Python.
foothold_join_folders(foothold_report)
target_compile_definitions(foothold_report PRIVATE FOOTHOLD_VERSION="${PROJECT_VERSION}")
target_include_directories(foothold_report PUBLIC ${folder}/..)
target_link_libraries(foothold_report PUBLIC foothold_heuristics_internals
                      PRIVATE foothold_io_internals nlohmann_json::nlohmann_json)
foothold_compile_quickly(foothold_report)

# A change to the page compiles nothing but this array.
file(GLOB_RECURSE page_sources CONFIGURE_DEPENDS ${folder}/page/*)
set(embedded ${CMAKE_CURRENT_BINARY_DIR}/report_page.cpp)
add_custom_command(OUTPUT ${embedded} DEPENDS ${page_sources} ${folder}/embed.cmake VERBATIM
                   COMMAND ${CMAKE_COMMAND} -DOUTPUT=${embedded} -P ${folder}/embed.cmake)
target_sources(foothold_report PRIVATE ${embedded})
# Or the array, and with it all of the program, would wait until the libraries are built.
set_target_properties(foothold_report PROPERTIES OPTIMIZE_DEPENDENCIES ON)
