# Warnings, and arithmetic that rounds alike on every platform (no silent fused multiply-add).
function(foothold_compile_options target)
  if(MSVC)
    target_compile_options(${target} PRIVATE /W3)
  else()
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -ffp-contract=off
                           -fno-math-errno $<$<BOOL:${FOOTHOLD_WARNINGS_AS_ERRORS}>:-Werror>)
  endif()
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    # GCC 12 raises this falsely on "text" + std::string.
    target_compile_options(${target} PRIVATE -Wno-restrict)
  endif()
endfunction()

# Most of a small file's time goes into the standard headers and their templates, so the sources of
# a target are compiled as one. Private names must therefore be unique within a target.
function(foothold_join_folders target)
  if(NOT FOOTHOLD_UNITY_BUILD)
    return()
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source ${sources})
    set(group ${target})
    if(FOOTHOLD_UNITY_BUILD STREQUAL "FOLDERS")
      cmake_path(GET source PARENT_PATH folder)
      cmake_path(GET folder FILENAME group)
    endif()
    if(source MATCHES "_windows(_test)?[.]cpp$")
      string(APPEND group _windows) # The macros of windows.h must not reach other files.
    endif()
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP in_${group})
  endforeach()
endfunction()

# For code in which no time is spent: a release compiles it with the cheap optimizations only.
function(foothold_compile_quickly target)
  if(NOT MSVC)
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
  endif()
endfunction()

# foothold_library(NAME) makes the target foothold_NAME public as foothold::NAME, with the headers in
# the current folder's include/.
function(foothold_library name)
  set(target foothold_${name})
  add_library(foothold::${name} ALIAS ${target})
  foothold_compile_options(${target})
  # Fit for a shared object, such as the Python module, and inlined as freely as in a program.
  # Until 1.0 each minor version has its own binary interface.
  set_target_properties(${target} PROPERTIES
    POSITION_INDEPENDENT_CODE ON DEFINE_SYMBOL "" WINDOWS_EXPORT_ALL_SYMBOLS ON EXPORT_NAME ${name}
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    target_compile_options(${target} PRIVATE -fno-semantic-interposition)
  endif()
  target_include_directories(${target} PUBLIC
                             $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
  if(FOOTHOLD_INSTALL)
    install(TARGETS ${target} EXPORT foothold INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
    install(DIRECTORY include/ TYPE INCLUDE)
  endif()
endfunction()

# foothold_uses(PACKAGE [FLAG...]) notes that whoever links the static libraries must also link a
# package: by its name and components for find_package, and by these flags for pkg-config.
function(foothold_uses package)
  set_property(GLOBAL APPEND_STRING PROPERTY foothold_packages "  find_dependency(${package})\n")
  set_property(GLOBAL APPEND PROPERTY foothold_link_flags ${ARGN})
endfunction()

# foothold_module(NAME [USES module...]) makes the library foothold::NAME from the current folder.
#
# A module sees its own headers and those of the modules it uses, so an include that points up
# does not compile. Users see include/ alone; foothold_NAME_internals adds the private headers,
# for the modules above, the tests and the benchmarks.
function(foothold_module name)
  cmake_parse_arguments(PARSE_ARGV 1 module "" "" USES)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  foothold_keep_own_system(sources)
  add_library(foothold_${name} ${sources})
  foothold_library(${name})
  foothold_join_folders(foothold_${name})
  target_compile_features(foothold_${name} PUBLIC cxx_std_20)
  target_include_directories(foothold_${name} PRIVATE .)

  add_library(foothold_${name}_internals INTERFACE)
  target_include_directories(foothold_${name}_internals INTERFACE .)
  target_link_libraries(foothold_${name}_internals INTERFACE foothold_${name})

  foreach(used ${module_USES})
    target_link_libraries(foothold_${name} PUBLIC foothold_${used}
                          PRIVATE $<BUILD_INTERFACE:foothold_${used}_internals>)
    target_link_libraries(foothold_${name}_internals INTERFACE foothold_${used}_internals)
  endforeach()
endfunction()
