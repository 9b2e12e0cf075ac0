#!/usr/bin/env bash
# Builds each kind of package and solves models with it, outside the checkout.
# `.ci/packages.sh wheel deb` checks only those. Nothing is installed on the system.
set -euo pipefail
# shellcheck source=tools/setup.sh
source "$(dirname "$0")/../tools/setup.sh"

work=$(mktemp -d)
folder=$(mktemp -d "$root/build-packages-XXXX")
trap 'rm -rf "$work" "$folder" "$folder-wheel"' EXIT
cd "$work"
cp -r "$root/tools/examples" examples

# The flags are those of the tests' build, so that ccache can spare most of the compiling.
export CCACHE_BASEDIR=${CCACHE_BASEDIR:-$root} CCACHE_NOHASHDIR=1 CXX=${CXX:-c++}
export CMAKE_ARGS=-DFOOTHOLD_WARNINGS_AS_ERRORS=ON CMAKE_GENERATOR=Ninja
export CMAKE_BUILD_PARALLEL_LEVEL=$cores PIP_DISABLE_PIP_VERSION_CHECK=1
unset PYTHONPATH LD_LIBRARY_PATH

# Ninja writes the compiler's errors to standard output.
quietly() { "$@" >"$work/log" || { cat "$work/log" && return 1; }; }

# expect TEXT COMMAND...: the command succeeds and prints the text.
expect() {
  local output
  output=$("${@:2}")
  [[ $output == *"$1"* ]] || { say "${*:2} printed '$output', not '$1'" && return 1; }
}

check_program() { expect "optimal: objective 5212" "$1" solve examples/depots.lp --quiet; }

# check_python FOLDER REQUIREMENT [PYTHON]
check_python() {
  "${3:-python3}" -m venv "$1"
  "$1/bin/pip" install --quiet --no-cache-dir "$2"
  expect "earn 2200" "$1/bin/python" examples/furniture.py
  check_program "$1/bin/foothold"
  compgen -G "$1/lib/*/site-packages/foothold/py.typed" >/dev/null
}

# check_prefix PREFIX [EXAMPLES]: the program, find_package and pkg-config of an installed tree.
check_prefix() {
  local prefix=$work/$1 examples=${2:-examples} flags
  check_program "$prefix/bin/foothold"
  cmake -S "$examples" -B "$prefix-examples" -DCMAKE_PREFIX_PATH="$prefix" >/dev/null
  quietly cmake --build "$prefix-examples"
  ctest --test-dir "$prefix-examples" --output-on-failure --no-tests=error
  read -r -a flags < <(PKG_CONFIG_PATH=$prefix/lib/pkgconfig pkg-config --cflags --libs foothold)
  cc "$examples/furniture.c" "${flags[@]}" -Wl,-rpath,"$prefix/lib" -o furniture
  expect "earn 2200" ./furniture
}

check_package() {
  if grep -rq libumfpack "$1"; then say "$1 refers to UMFPACK" && return 1; fi
  check_prefix "$1"
}

build() {
  cmake -S "$root" -B "$folder" --preset package "$CMAKE_ARGS" -DCMAKE_INSTALL_LIBDIR=lib "$@" \
    >/dev/null
  quietly cmake --build "$folder"
}

# Installs, and moves the tree before it is used.
check_install() {
  build "${@:2}"
  cmake --install "$folder" --prefix "$work/moved" --strip >/dev/null
  mv moved "$1"
  check_package "$1"
  du -b "$1"/bin/* "$1"/lib/lib*
}

# The tests' build as it stands, which needs no compiling.
package_tested() {
  cmake --install "$root/build" --prefix "$work/tested" >/dev/null
  check_prefix tested
}

# The same with the last release's examples and files. Dantzig's rule takes 2^12 - 1 pivots.
package_release() {
  cmake --install "$root/build" --prefix "$work/release" >/dev/null
  check_prefix release "$root/tests/release/examples"
  expect "12           4095" release-examples/klee_minty
  FOOTHOLD=release/bin/foothold python3 -B "$root/tests/release/files_test.py"
}

package_static() { check_install static -DBUILD_SHARED_LIBS=OFF; }

package_shared() {
  check_install shared -DBUILD_SHARED_LIBS=ON -DFOOTHOLD_WITH_MPI=ON
  FOOTHOLD_MPI=shared/bin/foothold-mpi check_program "$root/bench/cluster/foothold-ranks"
}

package_deb() {
  build -DBUILD_SHARED_LIBS=OFF
  quietly cmake --build "$folder" --target package
  local deb=("$folder"/foothold_*.deb)
  apt-get install --simulate --quiet "${deb[0]}" >/dev/null
  dpkg-deb --extract "${deb[0]}" deb
  check_package deb/usr
  dpkg-deb --field "${deb[0]}" Depends
  du -b "${deb[0]}"
}

# The solver alone, with every dependency but Eigen hidden.
package_subproject() {
  mkdir user
  cat >user/CMakeLists.txt <<'END'
cmake_minimum_required(VERSION 3.21)
project(user LANGUAGES CXX)
include(FetchContent)
FetchContent_Declare(foothold SOURCE_DIR ${checkout})
FetchContent_MakeAvailable(foothold)
add_executable(furniture ../examples/furniture.cpp)
target_link_libraries(furniture PRIVATE foothold::heuristics)
END
  cmake -S user -B user/build "$CMAKE_ARGS" -Dcheckout="$root" --no-warn-unused-cli \
    -DFOOTHOLD_BUILD_IO=OFF -DFOOTHOLD_WITH_UMFPACK=OFF -DFETCHCONTENT_FULLY_DISCONNECTED=ON \
    -DCMAKE_DISABLE_FIND_PACKAGE_{CLI11,fmt,FastFloat,nlohmann_json,ZLIB,BZip2,EXPAT}=ON >/dev/null
  quietly cmake --build user/build
  expect "earn 2200" user/build/furniture
}

# The newest Python builds the one wheel, and the oldest that it is for must take it too.
package_wheel() {
  micromamba create --quiet --yes --prefix "$work/newest" --channel conda-forge python pip
  micromamba create --quiet --yes --prefix "$work/oldest" --channel conda-forge python=3.12
  newest/bin/pip wheel --quiet --no-deps --wheel-dir wheels \
    --config-settings build-dir="$folder-wheel" "$root"
  local wheel=(wheels/foothold-*-cp312-abi3-*.whl) python
  for python in oldest newest; do
    "$python/bin/python" --version
    check_python "wheel-$python" "${wheel[0]}[pulp]" "$python/bin/python"
    expect "earn 2200" "wheel-$python/bin/python" examples/furniture_pulp.py
  done
  du -b "${wheel[0]}" wheel-oldest/lib/*/site-packages/foothold/_core.abi3.so
}

# This one builds the last commit, with the system's Python.
package_git() { check_python from-git "git+file://$root"; }

[[ $# -gt 0 ]] || set -- static deb shared subproject wheel git
for kind in "$@"; do
  echo "--- $kind"
  "package_$kind"
done
