# What differs between operating systems. See docs/platforms.md.

# foothold_keep_own_system(LIST) drops the *_posix.cpp or the *_windows.cpp from a list of sources,
# and the tests that are named so.
function(foothold_keep_own_system list)
  set(other windows)
  if(WIN32)
    set(other posix)
  endif()
  list(FILTER ${list} EXCLUDE REGEX "_${other}(_test)?[.]cpp$")
  set(${list} ${${list}} PARENT_SCOPE)
endfunction()

if(MSVC)
  # The sources are UTF-8, whole folders make one object file, and the gnu:: attributes are hints.
  add_compile_options(/utf-8 /bigobj /wd5030)
  add_compile_definitions(_CRT_SECURE_NO_WARNINGS NOMINMAX)
endif()

if(MINGW)
  add_compile_options(-Wa,-mbig-obj)

  # GCC aligns Windows' stack to 16 bytes only, yet spills AVX registers as if it had done more.
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_SIZEOF_VOID_P EQUAL 8)
    include(CheckCXXCompilerFlag)
    check_cxx_compiler_flag(-Wa,-muse-unaligned-vector-move FOOTHOLD_HAS_UNALIGNED_MOVES)
    if(NOT FOOTHOLD_HAS_UNALIGNED_MOVES)
      message(FATAL_ERROR "GCC for Windows needs binutils 2.38 or later, or AVX code would crash")
    endif()
    add_compile_options(-Wa,-muse-unaligned-vector-move)
  endif()

  # A program then needs no DLL but those of Windows.
  if(FOOTHOLD_STATIC_RUNTIME AND NOT BUILD_SHARED_LIBS AND PROJECT_IS_TOP_LEVEL)
    set(CMAKE_FIND_LIBRARY_SUFFIXES .a)
    add_link_options(-static)
  endif()
endif()
