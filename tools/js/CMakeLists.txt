foothold_require(nlohmann_json)
include(../report/report.cmake)

file(GLOB sources CONFIGURE_DEPENDS binding/*.cpp)
add_executable(foothold_core ${sources})
foothold_compile_options(foothold_core)
foothold_join_folders(foothold_core)
target_compile_definitions(foothold_core PRIVATE FOOTHOLD_VERSION="${PROJECT_VERSION}")
target_link_libraries(foothold_core PRIVATE foothold_report foothold_io_internals
                      nlohmann_json::nlohmann_json)
# Most of their code is the JSON library's, where size counts more than speed.
target_compile_options(foothold_core PRIVATE $<$<CONFIG:Release>:-Os>)
target_compile_options(foothold_report PRIVATE $<$<CONFIG:Release>:-Os>)
# engine.js brings the compiled module, so that this glue loads nothing and runs anywhere.
target_link_options(foothold_core PRIVATE --no-entry -sMODULARIZE -sEXPORT_NAME=createCore
                    -sENVIRONMENT=web -sFILESYSTEM=0 -sDYNAMIC_EXECUTION=0)

find_program(FOOTHOLD_NODE node REQUIRED)
set(folder ${PROJECT_BINARY_DIR}/js)
set(products foothold.mjs foothold.d.mts foothold.wasm playground.html)
list(TRANSFORM products PREPEND ${folder}/)
file(GLOB parts CONFIGURE_DEPENDS *js *.d.mts playground/* ../report/page/*.* ../report/page/views/*
     ../examples/*.lp)
add_custom_command(OUTPUT ${products} DEPENDS foothold_core ${parts} VERBATIM
                   COMMAND ${FOOTHOLD_NODE} ${CMAKE_CURRENT_SOURCE_DIR}/assemble.mjs
                           $<TARGET_FILE:foothold_core> ${folder})
add_custom_target(foothold_js ALL DEPENDS ${products})
