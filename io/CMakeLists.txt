foothold_module(io USES mip)

foothold_require(FastFloat nlohmann_json)
target_link_libraries(foothold_io PRIVATE $<BUILD_INTERFACE:FastFloat::fast_float>
                      $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

# utfcpp's CMake package differs from release to release, and conda-forge leaves it out.
find_path(utf8cpp_INCLUDE_DIR utf8/checked.h PATH_SUFFIXES utf8cpp)
if(utf8cpp_INCLUDE_DIR)
  target_include_directories(foothold_io SYSTEM PRIVATE ${utf8cpp_INCLUDE_DIR})
else()
  foothold_download(utf8cpp)
  target_link_libraries(foothold_io PRIVATE $<BUILD_INTERFACE:utf8cpp::headers>)
endif()

list(APPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/tools/cmake)
find_package(utf8proc MODULE QUIET)
if(utf8proc_FOUND)
  target_link_libraries(foothold_io PRIVATE utf8proc::utf8proc)
  foothold_uses(utf8proc -lutf8proc)
else()
  # Its one source becomes a part of io, so that an installed io needs nothing more.
  enable_language(C)
  foothold_download(utf8proc)
  FetchContent_GetProperties(utf8proc SOURCE_DIR folder)
  target_sources(foothold_io PRIVATE ${folder}/utf8proc.c)
  set_source_files_properties(${folder}/utf8proc.c PROPERTIES COMPILE_OPTIONS -w
                              SKIP_UNITY_BUILD_INCLUSION ON)
  target_link_libraries(foothold_io PRIVATE $<BUILD_INTERFACE:utf8proc::headers>)
endif()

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
