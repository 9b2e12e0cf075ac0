foothold_module(lp)

find_package(Eigen3 REQUIRED NO_MODULE)
target_link_libraries(foothold_lp PRIVATE Eigen3::Eigen)

find_package(OpenMP COMPONENTS CXX)
if(OpenMP_CXX_FOUND)
  target_link_libraries(foothold_lp PRIVATE OpenMP::OpenMP_CXX)
endif()
