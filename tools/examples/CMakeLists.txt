# Part of foothold's build, and also a project of its own that uses an installed foothold.
cmake_minimum_required(VERSION 3.21)
project(foothold_examples LANGUAGES C CXX)

if(PROJECT_IS_TOP_LEVEL)
  find_package(foothold 0.1 REQUIRED)
  enable_testing()
endif()

add_executable(furniture furniture.cpp)
target_link_libraries(furniture PRIVATE foothold::heuristics)
add_test(NAME example_furniture COMMAND furniture)
set_tests_properties(example_furniture PROPERTIES
                     PASS_REGULAR_EXPRESSION "^optimal: 24 chairs and 14 tables earn 2200\n$")

add_executable(klee_minty klee_minty.cpp)
target_link_libraries(klee_minty PRIVATE foothold::lp)

if(TARGET foothold::io)
  add_executable(replan replan.cpp)
  target_link_libraries(replan PRIVATE foothold::heuristics foothold::io)
  add_test(NAME example_replan COMMAND replan ${CMAKE_CURRENT_SOURCE_DIR}/depots.lp)
  set_tests_properties(example_replan PROPERTIES
                       PASS_REGULAR_EXPRESSION "optimal 5212\nwithout .*optimal 5855\n$")

  add_executable(furniture_c furniture.c)
  target_link_libraries(furniture_c PRIVATE foothold::c)
  add_test(NAME example_furniture_c COMMAND furniture_c)
  set_tests_properties(example_furniture_c PROPERTIES
                       PASS_REGULAR_EXPRESSION "^24 chairs and 14 tables earn 2200\n$")

  add_executable(cutting_stock_c cutting_stock.c)
  target_link_libraries(cutting_stock_c PRIVATE foothold::c)
  add_test(NAME example_cutting_stock_c COMMAND cutting_stock_c)
  set_tests_properties(example_cutting_stock_c PROPERTIES
                       PASS_REGULAR_EXPRESSION "^453 rolls. the LP needs 452.25\n$")

  # A closed walk on a grid has an even length, so the 25 corners take 26 blocks.
  add_executable(tour_c tour.c)
  target_link_libraries(tour_c PRIVATE foothold::c)
  add_test(NAME example_tour_c COMMAND tour_c)
  set_tests_properties(example_tour_c PROPERTIES PASS_REGULAR_EXPRESSION "^26 blocks, with [1-9]")
endif()

if(COMMAND foothold_compile_options)
  get_directory_property(examples BUILDSYSTEM_TARGETS)
  foreach(example ${examples})
    foothold_compile_options(${example})
  endforeach()
endif()
