foothold_module(lp)

# Its pragma allows fused multiply-add, and must not reach the files after it.
set_source_files_properties(interior/cholesky/panel_kernels.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

foothold_require(Eigen3)
target_link_libraries(foothold_lp PRIVATE $<BUILD_INTERFACE:Eigen3::Eigen>)

if(FOOTHOLD_WITH_OPENMP)
  target_compile_definitions(foothold_lp PRIVATE FOOTHOLD_HAS_THREADS)
endif()
if(NOT EMSCRIPTEN)
  find_package(Threads REQUIRED)
  target_link_libraries(foothold_lp PRIVATE Threads::Threads)
  foothold_uses(Threads ${CMAKE_THREAD_LIBS_INIT})
endif()

if(FOOTHOLD_UMFPACK_RUNTIME)
  set_source_files_properties(factor/elimination/umfpack.cpp PROPERTIES
    COMPILE_DEFINITIONS FOOTHOLD_UMFPACK_LIBRARY="${FOOTHOLD_UMFPACK_RUNTIME}"
    COMPILE_OPTIONS "-isystem;${UMFPACK_INCLUDE_DIR}")
  target_link_libraries(foothold_lp PRIVATE ${CMAKE_DL_LIBS})
endif()
