#!/usr/bin/env bash
# .ci/platforms.sh [--miplib3 FOLDER] [clang] [windows] [aarch64] [macos] [wasm]: builds and tests
# foothold for all platforms, or the named ones, in build-PLATFORM. Needs Debian 12. See
# docs/platforms.md.
set -euo pipefail
# shellcheck source=tools/setup.sh
source "$(dirname "$0")/../tools/setup.sh"

models=("$root"/tools/examples/*.lp)
if [[ ${1:-} == --miplib3 ]]; then
  [[ -d ${2:-} ]] || { say "--miplib3 needs the folder that holds the models" && exit 2; }
  models=()
  for name in 10teams bell5 danoint dcmulti fiber gt2 khb05250 mas76 p0201 p0548; do
    found=("$2/$name".mps*)
    [[ -f ${found[0]} ]] || { say "$2 has no $name.mps" && exit 2; }
    models+=("$(realpath "${found[0]}")")
  done
  shift 2
fi
cd "$root"
# shellcheck source=.ci/sources.sh
source .ci/sources.sh
work_limit=200000000

# build_archive TRIPLET PREFIX NAME COMPILER_ARGUMENT...
build_archive() (
  mkdir "$2/$3" && cd "$2/$3"
  "$1-gcc" -O2 -fPIC -w -c "${@:4}"
  "$1-ar" rcs "$2/lib/lib$3.a" ./*.o
)

# build_dependencies TRIPLET PREFIX. A cross compiler must not see /usr/include, so the
# libraries that are only headers get links. Debian has the others for neither Windows nor macOS, and
# for ARM only after a change to the system, so they are built.
build_dependencies() {
  fetch_sources bzip2 catch2 expat utf8proc zlib
  [[ ! -f $2/lib/libexpat.a ]] || return 0
  rm -rf "$2" && mkdir -p "$2"/{include,lib}
  ln -s /usr/include/{CLI,fast_float,fmt,nlohmann,utf8cpp} \
    "$sources/catch2/single_include/catch2" "$2/include"
  ln -s "$sources"/{bzip2/bzlib,expat/expat/lib/expat{,_external},zlib/{zconf,zlib}}.h "$2/include"
  build_archive "$1" "$2" z "$sources"/zlib/{adler32,crc32,deflate,inf{fast,late,trees},trees,zutil}.c \
    -Dfdopen=fdopen # zlib 1.2 takes macOS for Mac OS 9, which had none.
  build_archive "$1" "$2" bz2 "$sources"/bzip2/{blocksort,bzlib,{,de}compress,{crc,rand}table,huffman}.c
  touch "$2/include/expat_config.h"
  build_archive "$1" "$2" expat "$sources"/expat/expat/lib/xml{parse,role,tok}.c -I"$2/include" \
    -DXML_{DTD,GE,NS,DEV_URANDOM} -DXML_CONTEXT_BYTES=1024 -DBYTEORDER=1234
}

# configure PLATFORM CMAKE_ARGUMENT...
configure() { cmake --preset test -B "build-$1" -DFOOTHOLD_WARNINGS_AS_ERRORS=ON "${@:2}"; }

# configure_cross PLATFORM TRIPLET
configure_cross() {
  local prefix=$root/build-$1/dependencies
  build_dependencies "$2" "$prefix"
  configure "$1" --toolchain "$root/tools/cmake/toolchain-$1.cmake" -DCMAKE_FIND_ROOT_PATH="$prefix" \
    -DCMAKE_PREFIX_PATH="$prefix" -DCMAKE_REQUIRE_FIND_PACKAGE_{ZLIB,BZip2,EXPAT}=ON \
    -DFETCHCONTENT_SOURCE_DIR_{CLI11,FASTFLOAT,FMT,NLOHMANN_JSON}="$prefix" \
    -DFETCHCONTENT_SOURCE_DIR_EIGEN3=/usr/include/eigen3 \
    -DFETCHCONTENT_SOURCE_DIR_UTF8PROC="$sources/utf8proc" \
    -DFETCHCONTENT_SOURCE_DIR_CATCH2="$sources/catch2" -DCATCH_BUILD_STATIC_LIBRARY=ON
}

# check PLATFORM COMMAND...: runs the tests, then the program beside this machine's own.
check() {
  cmake --build "build-$1" --parallel "$cores"
  ctest --test-dir "build-$1" --parallel "$cores" --output-on-failure --no-tests=error --timeout 3600
  tools/run --version
  python3 .ci/compare_runs.py --reference build/bin/foothold --work-limit "$work_limit" \
    --models "${models[@]}" -- "${@:2}"
}

platform_windows() (
  provide "${libraries[@]}" dpkg-dev python3 g++-mingw-w64-x86-64-posix wine wine64
  configure_cross windows x86_64-w64-mingw32
  # Wine names files in the locale's encoding. Its server is kept, as starting it takes seconds.
  export WINEPREFIX=$root/build-windows/wine WINEDEBUG=-all LC_ALL=C.UTF-8
  export WINEDLLOVERRIDES='mscoree,mshtml=' # Or Wine would offer to download .NET and a browser.
  mkdir -p "$WINEPREFIX"
  wineserver --persistent
  trap 'wineserver --kill' EXIT
  wine wineboot >/dev/null 2>&1
  check windows wine build-windows/bin/foothold.exe
)

platform_aarch64() {
  provide "${libraries[@]}" dpkg-dev python3 g++-aarch64-linux-gnu qemu-user
  configure_cross aarch64 aarch64-linux-gnu
  check aarch64 build-aarch64/bin/emulated/foothold
}

# Compiles and links everything, since nothing here can run it.
platform_macos() (
  provide "${libraries[@]}" dpkg-dev file python3-venv
  local tools=$root/build-macos/zig
  install_into "$tools" --no-compile ziglang==0.17.1
  PATH=$("$tools/bin/python" -c 'import ziglang; print(ziglang.__path__[0])'):$PATH
  export ZIG_GLOBAL_CACHE_DIR=$tools/cache ZIG_LOCAL_CACHE_DIR=$tools/cache
  # shellcheck disable=SC2317  # build_archive calls them.
  {
    macos-gcc() { zig cc -target aarch64-macos "$@"; }
    macos-ar() { zig ar "$@"; }
  }
  configure_cross macos macos
  cmake --build build-macos --parallel "$cores" -- -k 0
  file build-macos/bin/foothold | grep 'Mach-O 64-bit arm64 executable'
)

platform_clang() {
  provide "${libraries[@]}" catch2 python3 clang
  configure clang -DCMAKE_C_COMPILER=clang -DCMAKE_CXX_COMPILER=clang++
  check clang build-clang/bin/foothold
}

platform_wasm() {
  .ci/wasm.sh
  tools/run --version
  node tests/js/beside_native.mjs build-wasm/js build/bin/foothold "$work_limit" "${models[@]}"
}

[[ $# -gt 0 ]] || set -- clang windows aarch64 macos wasm
for platform in "$@"; do
  [[ $(type -t "platform_$platform") == function ]] ||
    { say "'$platform' is not one of clang, windows, aarch64, macos and wasm" && exit 2; }
done
for platform in "$@"; do
  echo "--- $platform"
  "platform_$platform"
done
