#!/usr/bin/env bash
# Builds each kind of package and solves models with it, outside the checkout.
# `.ci/packages.sh wheel deb` checks only those. Nothing is installed on the system.
set -euo pipefail
# shellcheck source=tools/setup.sh
source "$(dirname "$0")/../tools/setup.sh"

work=$(mktemp -d)
folder=$(mktemp -d "$root/build-packages-XXXX")
trap 'rm -rf "$work" "$folder"' EXIT
cd "$work"
cp -r "$root/tools/examples" examples
cp "$root/tests/packages/installed_test.py" .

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

# check_python FOLDER PYTHON PIP_ARGUMENT...: a new environment with nothing but what pip brings.
check_python() {
  "$2" -m venv "$1"
  "$1/bin/python" --version
  "$1/bin/pip" install --quiet --no-cache-dir --no-compile "${@:3}"
  expect "earn 2200" "$1/bin/python" examples/furniture.py
  check_program "$1/bin/foothold"
  "$1/bin/python" -I installed_test.py
}

# check_examples FOLDER: every example in Python, with the newest release of each modelling tool.
check_examples() {
  local example output
  install_into uv uv==0.14.0
  uv/bin/uv pip install --quiet --system-certs --python "$1" \
    cvxpy linopy matplotlib pulp pyomo pypsa scipy
  for example in examples/*.py; do
    case ${example#*/} in
      furniture*) output="24 chairs and 14 tables earn 2200" ;;
      bakery_pyomo.py) output="optimal 301" ;;
      cutting_stock.py) output="453 rolls" ;;
      dispatch_pypsa.py) output="70.0" ;;
      infeasible_roster.py) output="Ada is off on Wed" ;;
      pump_variant.py) output="mean pivots" ;;
      *) output=optimal ;;
    esac
    PATH=$work/$1/bin:$PATH MPLBACKEND=agg expect "$output" python "$example"
    echo "$example passed"
  done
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

package_wheel() {
  "$root/.ci/wheels.sh"
  package_dist
}

# What .ci/wheels.sh has left. Each wheel runs under its own Python, and the last under the newest too.
package_dist() {
  local built=$root/build-wheels wheel version
  for wheel in "$built"/dist/*.whl; do
    [[ $wheel =~ -cp3([0-9]+)- ]] && version=3.${BASH_REMATCH[1]}
    expect '"manylinux_2_17_' "$built/tools/bin/auditwheel" show "$wheel"
    check_python "wheel-$version" "$built/python-$version/bin/python" "$wheel"
    if grep -rq libumfpack "wheel-$version"/{bin/foothold,lib/*/site-packages/foothold}; then
      say "$wheel refers to UMFPACK" && return 1
    fi
  done
  check_examples "wheel-$version"
  du -b "wheel-$version/lib/python$version"/site-packages/foothold/_core*.so
  micromamba create --quiet --yes --prefix "$work/newest" --channel conda-forge python
  check_python wheel-newest newest/bin/python "$wheel"
  check_old_glibc "$wheel" "$version"
}

# check_old_glibc WHEEL PYTHON_VERSION: under the C library that the wheel was linked against, with
# the last NumPy for that. conda's python crashes if this loader is run by hand; its library does not.
check_old_glibc() {
  local tools=$root/build-wheels/tools home=$root/build-wheels/python-$2
  local glibc=("$tools"/*/sysroot/lib64)
  local run=(env PYTHONHOME="$home" PYTHONPATH=old
    "${glibc[0]}/ld-2.17.so" --library-path "${glibc[0]}:$home/lib")
  echo 'int Py_BytesMain(int, char**); int main(int n, char** v) { return Py_BytesMain(n, v); }' |
    "$tools/bin/gcc" -x c - -L"$home/lib" -l"python$2" -o old-python
  "wheel-$2/bin/pip" install --quiet --no-compile --target old --only-binary :all: \
    --platform "manylinux2014_$(uname -m)" "$1"
  expect "glibc 2.17" "${run[@]}" ./old-python -c 'import os; print(os.confstr("CS_GNU_LIBC_VERSION"))'
  "${run[@]}" ./old-python installed_test.py
  expect "optimal: objective 5212" "${run[@]}" old/bin/foothold solve examples/depots.lp --quiet
}

# check_source FOLDER REQUIREMENT: with the system's Python and compiler. pip unpacks the source
# under a new name each time, which ccache does not see if the build is inside it.
check_source() {
  mkdir -p unpacked
  TMPDIR=$work/unpacked CCACHE_BASEDIR=$work \
    check_python "$1" python3 --config-settings build-dir=build "$2"
  check_examples "$1"
  du -b "$1"/lib/*/site-packages/foothold/_core*.so
}

# The one that .ci/wheels.sh has left.
package_sdist() { check_source from-sdist "$root"/build-wheels/dist/*.tar.gz; }

# This one builds the last commit.
package_git() { check_source from-git "git+file://$root"; }

[[ $# -gt 0 ]] || set -- static deb shared subproject wheel sdist git
for kind in "$@"; do
  echo "--- $kind"
  "package_$kind"
done
