file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(foothold_c ${sources})
foothold_library(c)
foothold_join_folders(foothold_c)
target_compile_features(foothold_c PRIVATE cxx_std_20)
target_compile_definitions(foothold_c PRIVATE FOOTHOLD_VERSION="${PROJECT_VERSION}")
target_link_libraries(foothold_c PRIVATE foothold_heuristics foothold_io
                      $<BUILD_INTERFACE:foothold_heuristics_internals>)
