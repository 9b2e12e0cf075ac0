# What `cmake --install` adds to the libraries and headers: the program, the files for find_package
# and pkg-config, and the Debian package. The installed tree can be moved.
include(CMakePackageConfigHelpers)

set(libraries c io heuristics mip lp) # In the order for a linker.
if(NOT FOOTHOLD_BUILD_IO)
  list(REMOVE_ITEM libraries c io)
endif()
list(TRANSFORM libraries PREPEND foothold_)

set(programs "")
foreach(program foothold_cli foothold_mpi)
  if(TARGET ${program})
    install(TARGETS ${program})
    list(APPEND programs ${program})
  endif()
endforeach()
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright)

if(BUILD_SHARED_LIBS AND UNIX AND NOT CMAKE_INSTALL_RPATH)
  set(origin $ORIGIN)
  if(APPLE)
    set(origin @loader_path)
  endif()
  set_target_properties(${libraries} PROPERTIES INSTALL_RPATH ${origin})
  if(programs)
    file(RELATIVE_PATH way ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
    set_target_properties(${programs} PROPERTIES INSTALL_RPATH ${origin}/${way})
  endif()
endif()

# find_package
get_target_property(library_type foothold_lp TYPE)
get_property(packages GLOBAL PROPERTY foothold_packages)
set(folder ${CMAKE_INSTALL_LIBDIR}/cmake/foothold)
configure_file(${CMAKE_CURRENT_LIST_DIR}/foothold-config.cmake.in foothold-config.cmake @ONLY)
write_basic_package_version_file(foothold-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(EXPORT foothold NAMESPACE foothold:: FILE foothold-targets.cmake DESTINATION ${folder})
install(FILES ${CMAKE_CURRENT_LIST_DIR}/Findutf8proc.cmake ${PROJECT_BINARY_DIR}/foothold-config.cmake
              ${PROJECT_BINARY_DIR}/foothold-config-version.cmake DESTINATION ${folder})

# pkg-config. Archives need their dependencies on every link line, and a C compiler adds no C++
# library by itself.
list(TRANSFORM libraries PREPEND -l OUTPUT_VARIABLE flags)
if(library_type STREQUAL "STATIC_LIBRARY")
  get_property(dependencies GLOBAL PROPERTY foothold_link_flags)
  set(runtime ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
  list(FILTER runtime INCLUDE REGEX "^(stdc[+][+]|c[+][+]|m)$")
  list(APPEND runtime ${CMAKE_DL_LIBS})
  list(TRANSFORM runtime PREPEND -l)
  list(APPEND flags ${dependencies} ${runtime})
endif()
list(JOIN flags " " flags)
file(RELATIVE_PATH way ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(${CMAKE_CURRENT_LIST_DIR}/foothold.pc.in foothold.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/foothold.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

# CPack. A build with UMFPACK has no `package` target, since the package is under the MIT licence.
if(PROJECT_IS_TOP_LEVEL AND NOT FOOTHOLD_UMFPACK_RUNTIME)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The foothold developers" CACHE STRING "The package's maintainer")
  set(CPACK_PACKAGE_DESCRIPTION "The program, and the libraries and headers for C++ and C.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION math)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  if(library_type STREQUAL "STATIC_LIBRARY")
    set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "zlib1g-dev, libbz2-dev, libexpat1-dev, libutf8proc-dev")
  endif()
  include(CPack)
elseif(PROJECT_IS_TOP_LEVEL)
  file(REMOVE ${PROJECT_BINARY_DIR}/CPackConfig.cmake)
endif()
