# shellcheck shell=bash
# Debian's source packages, for the libraries that it has not built for some target. Read it after
# tools/setup.sh.

# shellcheck disable=SC2154
sources=$root/build-sources

# fetch_sources PACKAGE...: unpacks each into $sources/PACKAGE. apt gets lists of its own for that.
fetch_sources() {
  local folder=$sources/apt release package missing=()
  for package in "$@"; do [[ -d $sources/$package ]] || missing+=("$package"); done
  [[ ${#missing[@]} -gt 0 ]] || return 0
  install_packages dpkg-dev
  release=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)
  rm -rf "$folder" && mkdir -p "$folder/lists/partial"
  as_root apt-get update -qq
  # shellcheck disable=SC2016  # These are apt's variables.
  apt-get indextargets --format 'deb-src $(REPO_URI) $(RELEASE) $(COMPONENT)' "Release: $release" \
    'Origin: Debian' 'Component: main' | sort -u >"$folder/sources.list"
  local apt=(apt-get -qq -o Dir::Etc::SourceList="$folder/sources.list" -o Dir::Etc::SourceParts=-
    -o Dir::State::Lists="$folder/lists" -o Dir::Cache="$folder" -o APT::Sandbox::User="$(id -un)")
  "${apt[@]}" update
  for package in "${missing[@]}"; do
    (cd "$folder" && "${apt[@]}" source "$package" >/dev/null && mv "$package"-*/ "../$package")
  done
  rm -rf "$folder"
}
