# What every target of a WebAssembly build is compiled and linked with. See docs/javascript.md.

# Exceptions that go through JavaScript would slow down every call that can throw.
add_compile_options(-fwasm-exceptions -msimd128 -mnontrapping-fptoint -msign-ext)
add_link_options(-fwasm-exceptions -sALLOW_MEMORY_GROWTH -sTOTAL_STACK=8MB -sWASM_BIGINT)
set(CMAKE_CXX_COMPILE_OPTIONS_PIC "") # Nothing is loaded as a shared object.

if(EMSCRIPTEN_VERSION VERSION_LESS 3.1.43)
  set(header ${CMAKE_CURRENT_LIST_DIR}/compat/old_libcxx.hpp)
  add_compile_options("$<$<COMPILE_LANGUAGE:CXX>:SHELL:-include \"${header}\">")
endif()

# Makes the host's copy of a header-only package one that find_package accepts. Only the package's
# own folder is linked into the build, since the rest of /usr/include would hide Emscripten's libc.
function(foothold_borrow_headers package target header)
  find_file(file ${header} PATHS /usr/include /usr/local/include PATH_SUFFIXES eigen3
            NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH NO_CACHE)
  if(NOT file OR ${package}_DIR)
    return()
  endif()
  set(prefix ${PROJECT_BINARY_DIR}/borrowed/${package})
  file(WRITE ${prefix}/${package}Config.cmake "if(NOT TARGET ${target})
  add_library(${target} INTERFACE IMPORTED)
  target_include_directories(${target} INTERFACE \${CMAKE_CURRENT_LIST_DIR})
endif()\n")
  cmake_path(GET file PARENT_PATH folder)
  cmake_path(GET header PARENT_PATH name)
  file(CREATE_LINK ${folder} ${prefix}/${name} SYMBOLIC)
  set(${package}_DIR ${prefix} CACHE PATH "The host's headers" FORCE)
endfunction()

foothold_borrow_headers(Eigen3 Eigen3::Eigen Eigen/Core)
foothold_borrow_headers(FastFloat FastFloat::fast_float fast_float/fast_float.h)
foothold_borrow_headers(nlohmann_json nlohmann_json::nlohmann_json nlohmann/json.hpp)
