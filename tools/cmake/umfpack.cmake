# Sets FOOTHOLD_UMFPACK_RUNTIME to the shared library that the solver loads when it first needs
# UMFPACK, or leaves it empty. UMFPACK is never downloaded, as its licence is the builder's choice.
set(FOOTHOLD_UMFPACK_RUNTIME "")
if(FOOTHOLD_WITH_UMFPACK AND UNIX AND NOT EMSCRIPTEN)
  find_path(UMFPACK_INCLUDE_DIR umfpack.h PATH_SUFFIXES suitesparse)
  find_library(UMFPACK_LIBRARY
               ${CMAKE_SHARED_LIBRARY_PREFIX}umfpack${CMAKE_SHARED_LIBRARY_SUFFIX})
  if(UMFPACK_INCLUDE_DIR AND UMFPACK_LIBRARY)
    # The name with the major version alone outlives upgrades and the development package.
    file(REAL_PATH ${UMFPACK_LIBRARY} versioned)
    string(REGEX REPLACE "([.]so[.][0-9]+)[.0-9]*$" "\\1" FOOTHOLD_UMFPACK_RUNTIME ${versioned})
  endif()
endif()

if(FOOTHOLD_UMFPACK_RUNTIME)
  message(STATUS "UMFPACK (GPL): ${FOOTHOLD_UMFPACK_RUNTIME}")
else()
  message(STATUS "UMFPACK: left out")
endif()
