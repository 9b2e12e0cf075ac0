# The only target that links anything from COIN-OR; nothing else depends on it.
find_package(PkgConfig QUIET)
if(PkgConfig_FOUND)
  pkg_check_modules(Clp QUIET IMPORTED_TARGET clp)
endif()
if(Clp_FOUND)
  add_executable(resolve_benchmark resolve_benchmark.cpp scripts.cpp replay_clp.cpp
                 replay_foothold.cpp)
  foothold_compile_options(resolve_benchmark)
  target_link_libraries(resolve_benchmark PRIVATE foothold_io foothold_lp_internals PkgConfig::Clp)
endif()
