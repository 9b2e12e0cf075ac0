#!/usr/bin/env bash
# .ci/wheels.sh [PYTHON_VERSION...]: makes build-wheels/dist, with the source distribution and the
# manylinux wheels that are built from it. The wheel of 3.12 serves all later versions too.
# Needs Debian and micromamba.
set -euo pipefail
# shellcheck source=tools/setup.sh
source "$(dirname "$0")/../tools/setup.sh"
# shellcheck source=.ci/sources.sh
source "$root/.ci/sources.sh"
has micromamba || { say "please install micromamba" && exit 1; }

glibc=2.17
folder=$root/build-wheels
tools=$folder/tools
# The packages whose code ends up in a wheel, and which come with their licence.
bundled=(bzip2 cli11 eigen expat fast_float fmt nlohmann_json zlib)

# environment PREFIX PACKAGE...
environment() {
  local action=create
  [[ ! -d $1/conda-meta ]] || action=install
  micromamba "$action" --yes --quiet --override-channels --channel conda-forge --prefix "$@"
}

# Ninja writes the compiler's errors to standard output.
quietly() { "$@" >"$folder/log" 2>&1 || { cat "$folder/log" && return 1; }; }

provide_tools() {
  environment "$tools" gcc=14 gxx=14 "sysroot_linux-64=$glibc" cmake ninja patchelf python=3.12 pip \
    utfcpp "${bundled[@]}"
  quietly "$tools/bin/pip" install --upgrade auditwheel build wheel
  # conda-forge has no archive of utf8proc.
  fetch_sources utf8proc
}

# The folder has the same name each time, so that ccache knows its files again.
make_sdist() {
  quietly python -m build --sdist --outdir dist "$root"
  mkdir source
  tar --extract --file dist/*.tar.gz --directory source --strip-components 1
}

# compile PYTHON_PREFIX: all but the C library and its unwinder is linked in. The module exports its
# entry alone, or its C++ library would be mixed with the one that NumPy loads.
compile() {
  local requirements
  mapfile -t requirements < <(python -c 'import tomllib
print(*tomllib.load(open("source/pyproject.toml", "rb"))["build-system"]["requires"], sep="\n")')
  quietly "$1/bin/pip" install --upgrade "${requirements[@]}"
  echo '{ global: PyInit__core; local: *; };' >exports.map
  local options=(
    -DCMAKE_MODULE_LINKER_FLAGS_INIT="-Wl,--version-script=$PWD/exports.map"
    -DZLIB_LIBRARY="$tools/lib/libz.a" -DBZIP2_LIBRARY_RELEASE="$tools/lib/libbz2.a"
    -DEXPAT_LIBRARY="$tools/lib/libexpat.a" -DFOOTHOLD_STATIC_RUNTIME=OFF
    -DCMAKE_DISABLE_FIND_PACKAGE_utf8proc=ON -DFETCHCONTENT_SOURCE_DIR_UTF8PROC="$sources/utf8proc")
  rm -rf source/build
  CC=gcc CXX=g++ CFLAGS='' CXXFLAGS='' LDFLAGS='-static-libstdc++ -Wl,--as-needed,--gc-sections' \
    CMAKE_ARGS=${options[*]} quietly "$1/bin/pip" wheel --verbose --no-deps --no-build-isolation \
    --config-settings build-dir=build --wheel-dir compiled ./source
}

# copy_licences PYTHON_PREFIX FOLDER: one folder for each library that is compiled in.
copy_licences() {
  local package unpacked installed
  mkdir -p "$2"/{gcc,nanobind,robin_map,utf8proc,utfcpp}
  for package in "${bundled[@]}"; do
    unpacked=$(python -c 'import json, sys; print(json.load(sys.stdin)["extracted_package_dir"])' \
      <"$tools/conda-meta/$package"-[0-9]*.json)
    cp -r "$unpacked/info/licenses" "$2/$package"
  done
  # The Mozilla Public License asks for this.
  echo "The source of Eigen is at https://gitlab.com/libeigen/eigen" >"$2/eigen/SOURCE"
  cp "$tools/share/licenses/gcc/RUNTIME.LIBRARY.EXCEPTION" "$2/gcc"
  cp "$sources/utf8proc/LICENSE.md" "$2/utf8proc"
  installed=$("$1/bin/python" -c 'import sysconfig; print(sysconfig.get_path("purelib"))')
  cp "$installed"/nanobind-*.dist-info/licenses/LICENSE "$2/nanobind"
  # These two have theirs in a header's first comment.
  sed '\|\*/|q' "$installed/nanobind/ext/robin_map/include/tsl/robin_map.h" >"$2/robin_map/LICENSE"
  sed '\|\*/|q' "$tools/include/utf8.h" >"$2/utfcpp/LICENSE"
}

make_wheel() {
  local python=$folder/python-$1
  environment "$python" "python=$1" pip
  rm -rf compiled unpacked
  compile "$python"
  quietly wheel unpack --dest unpacked compiled/*.whl
  local content=(unpacked/*) information=(unpacked/*/*.dist-info)
  # conda's compiler writes the path of its environment into whatever it links.
  patchelf --remove-rpath "${content[0]}"/foothold/_core*.so "${content[0]}"/*.data/scripts/foothold
  copy_licences "$python" "${information[0]}/licenses/bundled"
  quietly wheel pack --dest-dir compiled "${content[0]}"
  quietly auditwheel repair --plat "manylinux_${glibc/./_}_$(uname -m)" --only-plat \
    --wheel-dir dist compiled/*.whl
}

mkdir -p "$folder" && cd "$folder"
rm -rf dist source
provide_tools
export PATH=$tools/bin:$PATH CMAKE_GENERATOR=Ninja CMAKE_BUILD_PARALLEL_LEVEL=$cores
if has ccache; then export CMAKE_CXX_COMPILER_LAUNCHER=ccache; fi
make_sdist
[[ $# -gt 0 ]] || set -- 3.10 3.11 3.12
for version in "$@"; do make_wheel "$version"; done
du -b "$folder"/dist/*
