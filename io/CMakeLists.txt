foothold_module(io USES mip)

foothold_require(FastFloat)
target_link_libraries(foothold_io PRIVATE $<BUILD_INTERFACE:FastFloat::fast_float>)

find_package(ZLIB)
if(ZLIB_FOUND)
  target_link_libraries(foothold_io PRIVATE ZLIB::ZLIB)
  target_compile_definitions(foothold_io PRIVATE FOOTHOLD_HAS_ZLIB)
endif()

find_package(BZip2)
if(BZIP2_FOUND)
  target_link_libraries(foothold_io PRIVATE BZip2::BZip2)
  target_compile_definitions(foothold_io PRIVATE FOOTHOLD_HAS_BZIP2)
endif()
