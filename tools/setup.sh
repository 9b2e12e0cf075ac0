# shellcheck shell=bash
# Shared by tools/run, tools/test and .ci/run: installs what is missing and builds.

root=$(cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/.." && pwd)
export cores=${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}

# shellcheck disable=SC2034  # For the scripts that read this file.
libraries=(libeigen3-dev libcli11-dev libfmt-dev libfast-float-dev nlohmann-json3-dev zlib1g-dev
  libbz2-dev libexpat1-dev libutfcpp-dev libutf8proc-dev)

say() { echo "foothold: $*" >&2; }
has() { command -v "$1" >/dev/null; }

as_root() {
  if [[ $EUID -eq 0 ]]; then "$@"; else sudo "$@"; fi
}

# install_packages PACKAGE...: installs those that are missing and that this release of Debian or
# Ubuntu offers. A failure is only reported, since CMake downloads most libraries by itself.
install_packages() {
  has apt-get || return 0
  local package missing=() offered=()
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] ||
      missing+=("$package")
  done
  [[ ${#missing[@]} -gt 0 ]] || return 0
  if [[ $EUID -ne 0 ]] && ! has sudo; then
    say "without root or sudo, these packages cannot be installed: ${missing[*]}"
    return 0
  fi
  say "installing missing packages with apt-get: ${missing[*]}"
  as_root apt-get update -qq || say "the package lists could not be updated"
  for package in "${missing[@]}"; do
    if [[ $(LC_ALL=C apt-cache policy "$package") =~ Candidate:\ [0-9] ]]; then
      offered+=("$package")
    else
      say "this system does not offer $package"
    fi
  done
  [[ ${#offered[@]} -gt 0 ]] || return 0
  as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${offered[@]}" || say "the installation failed"
}

missing_tools() {
  [[ -n ${CXX:-} ]] || has c++ || has g++ || has clang++ || echo g++
  has cmake || echo cmake
  has ninja || echo ninja-build
}

# provide PACKAGE...: a compiler, CMake, Ninja and these packages.
provide() {
  local tools
  read -r -d '' -a tools < <(missing_tools) || true
  install_packages ${tools[@]+"${tools[@]}"} "$@"
  if [[ -n $(missing_tools) ]]; then
    say "please install: $(missing_tools | xargs) (a C++20 compiler, CMake 3.21 or later, Ninja)"
    return 1
  fi
  if has ccache; then export CMAKE_CXX_COMPILER_LAUNCHER=${CMAKE_CXX_COMPILER_LAUNCHER-ccache}; fi
}

# install_into FOLDER PIP_ARGUMENT...: a virtual environment with these packages.
install_into() {
  [[ -x $1/bin/pip ]] || python3 -m venv "$1"
  "$1/bin/pip" install --quiet --disable-pip-version-check "${@:2}"
}

# is_configured NAME=VALUE...: whether build/ is ready and has these settings.
is_configured() {
  [[ -f $root/build/build.ninja ]] || return 1
  local setting
  for setting in "$@"; do
    grep -qx "${setting%%=*}:[A-Z]*=${setting#*=}" "$root/build/CMakeCache.txt" || return 1
  done
}
