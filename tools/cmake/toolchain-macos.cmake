# For macOS on ARM from Zig's Clang, which brings the system's headers and libc++. Nothing can be run.
set(CMAKE_SYSTEM_NAME Darwin)
set(CMAKE_SYSTEM_PROCESSOR arm64)
find_program(FOOTHOLD_ZIG zig REQUIRED)
set(CMAKE_C_COMPILER ${FOOTHOLD_ZIG} cc -target aarch64-macos)
set(CMAKE_CXX_COMPILER ${FOOTHOLD_ZIG} c++ -target aarch64-macos)
# Zig instruments code that is not optimized, and links the run-time library only into such programs.
set(CMAKE_CXX_FLAGS_INIT -fno-sanitize=undefined)
foreach(language C CXX)
  set(CMAKE_${language}_ARCHIVE_CREATE "\"${FOOTHOLD_ZIG}\" ar qcs <TARGET> <OBJECTS>")
  set(CMAKE_${language}_ARCHIVE_FINISH "")
endforeach()
set(CMAKE_INSTALL_NAME_TOOL /bin/false) # CMake insists on one, but only shared libraries need it.

set(CMAKE_FIND_ROOT_PATH_MODE_PROGRAM NEVER)
set(CMAKE_FIND_ROOT_PATH_MODE_LIBRARY ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_INCLUDE ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_PACKAGE ONLY)
