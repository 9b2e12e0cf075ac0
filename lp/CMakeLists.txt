foothold_module(lp)

# Its pragma allows fused multiply-add, and must not reach the files after it.
set_source_files_properties(interior/panel_kernels.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

foothold_require(Eigen3)
target_link_libraries(foothold_lp PRIVATE $<BUILD_INTERFACE:Eigen3::Eigen>)

if(FOOTHOLD_WITH_OPENMP)
  find_package(OpenMP COMPONENTS CXX)
endif()
if(FOOTHOLD_WITH_OPENMP AND OpenMP_CXX_FOUND)
  target_link_libraries(foothold_lp PRIVATE OpenMP::OpenMP_CXX)
  list(TRANSFORM OpenMP_CXX_LIB_NAMES PREPEND -l OUTPUT_VARIABLE flags)
  foothold_uses("OpenMP COMPONENTS CXX" ${flags})
endif()

if(FOOTHOLD_UMFPACK_RUNTIME)
  set_source_files_properties(factor/umfpack.cpp PROPERTIES
    COMPILE_DEFINITIONS FOOTHOLD_UMFPACK_LIBRARY="${FOOTHOLD_UMFPACK_RUNTIME}"
    COMPILE_OPTIONS "-isystem;${UMFPACK_INCLUDE_DIR}")
  target_link_libraries(foothold_lp PRIVATE ${CMAKE_DL_LIBS})
endif()
