foothold_module(io USES mip)

foothold_require(FastFloat nlohmann_json)
target_link_libraries(foothold_io PRIVATE $<BUILD_INTERFACE:FastFloat::fast_float>
                      $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

find_package(EXPAT)
if(EXPAT_FOUND)
  target_link_libraries(foothold_io PRIVATE EXPAT::EXPAT)
  target_compile_definitions(foothold_io PRIVATE FOOTHOLD_HAS_EXPAT)
  foothold_uses(EXPAT -lexpat)
endif()

find_package(ZLIB)
if(ZLIB_FOUND)
  target_link_libraries(foothold_io PRIVATE ZLIB::ZLIB)
  target_compile_definitions(foothold_io PRIVATE FOOTHOLD_HAS_ZLIB)
  foothold_uses(ZLIB -lz)
endif()

find_package(BZip2)
if(BZIP2_FOUND)
  target_link_libraries(foothold_io PRIVATE BZip2::BZip2)
  target_compile_definitions(foothold_io PRIVATE FOOTHOLD_HAS_BZIP2)
  foothold_uses(BZip2 -lbz2)
endif()
