# A compiler from conda has a C library of its own, and sees its environment but not the system.
file(REAL_PATH ${CMAKE_CXX_COMPILER} compiler)
cmake_path(GET compiler PARENT_PATH folder)
cmake_path(GET folder PARENT_PATH environment)
if(NOT EXISTS ${environment}/conda-meta OR CMAKE_CROSSCOMPILING)
  return()
endif()

# Left alone, CMake would pair the environment's libraries with the system's headers.
list(APPEND CMAKE_PREFIX_PATH ${environment})

# What the environment lacks comes from the system, whose libraries may need its newer C library.
# That is the one which a program loads. Their folder is implicit, since in a program's run path it
# would hide the environment's C++ library.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  set(CMAKE_LIBRARY_ARCHITECTURE ${CMAKE_SYSTEM_PROCESSOR}-linux-gnu)
  list(APPEND CMAKE_PLATFORM_IMPLICIT_LINK_DIRECTORIES /usr/lib/${CMAKE_LIBRARY_ARCHITECTURE})
  add_compile_options(-idirafter/usr/include)
  add_link_options(LINKER:--allow-shlib-undefined)
endif()
