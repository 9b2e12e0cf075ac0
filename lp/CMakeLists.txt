foothold_module(lp)

foothold_require(Eigen3)
target_link_libraries(foothold_lp PRIVATE Eigen3::Eigen)

find_package(OpenMP COMPONENTS CXX)
if(OpenMP_CXX_FOUND)
  target_link_libraries(foothold_lp PRIVATE OpenMP::OpenMP_CXX)
endif()
