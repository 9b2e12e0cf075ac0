#!/usr/bin/env bash
# .ci/newest.sh gcc|clang: builds and tests foothold in build-newest-COMPILER with conda-forge's
# newest compiler, CMake and libraries. Needs micromamba.
set -euo pipefail
# shellcheck source=tools/setup.sh
source "$(dirname "$0")/../tools/setup.sh"
cd "$root"

# No version is pinned: the purpose is to meet a new release before users do.
packages=(cmake ninja eigen fast_float cli11 fmt nlohmann_json zlib bzip2 expat utfcpp libutf8proc
  suitesparse)
options=(-DFOOTHOLD_WARNINGS_AS_ERRORS=ON)
case ${1:-} in
  gcc)
    packages+=(gcc gxx catch2 benchmark openmpi)
    options+=(-DFOOTHOLD_BUILD_BENCHMARKS=ON)
    export CC=gcc CXX=g++
    ;;
  clang)
    # conda-forge's Catch2 and Google Benchmark are compiled for libstdc++. Debian's Catch2 is a header.
    install_packages catch2
    packages+=(clang clangxx libcxx-devel)
    export CC=clang CXX=clang++ CXXFLAGS=-stdlib=libc++
    ;;
  *) say "name gcc or clang" && exit 2 ;;
esac
has micromamba || { say "please install micromamba" && exit 1; }

folder=$root/build-newest-$1
environment=$folder-tools
mamba=(--yes --quiet --prefix "$environment" --override-channels --channel conda-forge)
if [[ -d $environment/conda-meta ]]; then
  micromamba install "${mamba[@]}" "${packages[@]}"
  micromamba update "${mamba[@]}" --all
else
  micromamba create "${mamba[@]}" "${packages[@]}"
fi
export PATH=$environment/bin:$PATH

# A build folder remembers the versions that it was configured with, and Ninja goes by dates, which
# a package's files keep.
installed=$(cd "$environment/conda-meta" && printf '%s\n' *.json)
if [[ $installed != "$(cat "$folder/packages.txt" 2>/dev/null)" ]]; then
  rm -rf "$folder" && mkdir "$folder"
  echo "$installed" >"$folder/packages.txt"
fi
for package in "${packages[@]}"; do grep -o "^$package-[0-9]*[.][^-]*" <<<"$installed"; done | xargs

cmake --preset test -B "$folder" -Werror=author "${options[@]}"
cmake --build "$folder" --parallel "$cores" -- -k 0
ctest --test-dir "$folder" --parallel "$cores" --output-on-failure --no-tests=error --timeout 1200
