if(EMSCRIPTEN)
  include(js/under_node.cmake)
endif()
include(catch2.cmake)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(foothold_test_support STATIC ${support_sources})
foothold_compile_options(foothold_test_support)
foothold_join_folders(foothold_test_support)
target_include_directories(foothold_test_support PUBLIC .)
target_link_libraries(foothold_test_support PUBLIC foothold_mip_internals Catch2::Catch2WithMain)
target_compile_definitions(foothold_test_support PUBLIC FOOTHOLD_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

# Catch2's macros use __COUNTER__, which Clang 22 reports where they are expanded. The exception
# must come after -Wpedantic.
include(CheckCXXCompilerFlag)
check_cxx_compiler_flag(-Wc2y-extensions FOOTHOLD_HAS_C2Y_WARNING)
if(FOOTHOLD_HAS_C2Y_WARNING)
  target_compile_options(foothold_test_support PUBLIC -Wno-c2y-extensions)
endif()

# One program for each folder of tests: lp/factor/*_test.cpp becomes test_lp_factor.
file(GLOB_RECURSE tests CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_test.cpp)
list(TRANSFORM tests REPLACE "/[^/]*$" "" OUTPUT_VARIABLE folders)
list(REMOVE_DUPLICATES folders)
list(REMOVE_ITEM folders ${left_out_folders})
foreach(folder ${folders})
  string(REPLACE "/" "_" name ${folder})
  string(REGEX REPLACE "/.*" "" module ${folder})
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  foothold_keep_own_system(sources)
  add_executable(test_${name} ${sources})
  foothold_compile_options(test_${name})
  foothold_join_folders(test_${name})
  # The libraries do the work; optimizing Catch2's macros would only slow the build.
  target_compile_options(test_${name} PRIVATE $<$<NOT:$<BOOL:${MSVC}>>:-O0>)
  target_link_libraries(test_${name} PRIVATE foothold_test_support
                        $<TARGET_NAME_IF_EXISTS:foothold_${module}_internals>)
  include(${folder}/extra.cmake OPTIONAL)
  add_test(NAME ${name} COMMAND test_${name} ${test_filter})
endforeach()

file(GLOB sources CONFIGURE_DEPENDS c/*.c)
add_executable(test_c ${sources})
foothold_compile_options(test_c)
set_target_properties(test_c PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF)
target_link_libraries(test_c PRIVATE foothold::c)
add_test(NAME test_c COMMAND test_c)
