#!/usr/bin/env bash
# .ci/wasm.sh [PART...]: builds the JavaScript package and the playground into build-wasm/js, then
# tests these parts, or all: interface, playground, libraries. The part "build" tests nothing.
set -euo pipefail
# shellcheck source=tools/setup.sh
source "$(dirname "$0")/../tools/setup.sh"
cd "$root"
# shellcheck source=.ci/sources.sh
source .ci/sources.sh

build() { cmake --build build-wasm --parallel "$cores" "$@"; }
run_tests() { (cd build-wasm && ctest --output-on-failure --no-tests=error --parallel "$cores" "$@"); }

part_build() { ls -l build-wasm/js; }

part_interface() {
  provide node-typescript
  run_tests --tests-regex '^test_js$'
  tsc --noEmit --strict --target es2020 --module node16 tests/js/typed_use.mts
}

# Its figures are compared with those of the native program, which is $FOOTHOLD or else is built.
part_playground() {
  provide chromium chromium-driver python3-selenium
  [[ -n ${FOOTHOLD:-} ]] || tools/run --version
  /usr/bin/python3 -B -m unittest discover --start-directory tests/tools/report --pattern playground.py
}

part_libraries() {
  build
  run_tests --exclude-regex '^test_js$' --timeout 1200
}

[[ $# -gt 0 ]] || set -- interface playground libraries
for part in "$@"; do
  declare -F "part_$part" >/dev/null || { say "unknown part '$part'"; exit 2; }
done

provide emscripten libeigen3-dev libfast-float-dev nlohmann-json3-dev libutfcpp-dev catch2
fetch_sources utf8proc
# Debian's Emscripten needs modules from where only Debian's own Node looks.
export NODE_PATH=${NODE_PATH:+$NODE_PATH:}/usr/share/nodejs
# emcmake would give Node a flag that newer releases refuse.
emcmake cmake -B build-wasm -G Ninja -DCMAKE_CROSSCOMPILING_EMULATOR=node -DFOOTHOLD_BUILD_TESTS=ON \
  -DFOOTHOLD_WARNINGS_AS_ERRORS=ON -DFOOTHOLD_WITH_OPENMP=OFF -DFOOTHOLD_INSTALL=OFF \
  -Dutf8cpp_INCLUDE_DIR=/usr/include/utf8cpp -DFETCHCONTENT_SOURCE_DIR_UTF8PROC="$sources/utf8proc"
build --target foothold_js
for part in "$@"; do "part_$part"; done
