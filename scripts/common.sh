# shellcheck shell=bash
# Packages and building, for ./run and CI. All that it says goes to standard error, so that the
# program's own output stays clean.

# shellcheck disable=SC2034  # The lists are for the scripts that source this one.
build_packages=(
  g++ cmake ninja-build pkgconf libboost-dev libeigen3-dev libfmt-dev libhwy-dev libtbb-dev
  coinor-libclp-dev coinor-libcoinutils-dev libbz2-dev zlib1g-dev liblapack-dev
  libcli11-dev libtomlplusplus-dev nlohmann-json3-dev libmd4c-dev libmd4c-html0-dev libutf8proc-dev
)
python_packages=(python3 python3-dev python3-numpy pybind11-dev)
# shellcheck disable=SC2034
test_packages=(doctest-dev patch "${python_packages[@]}")
# shellcheck disable=SC2034  # A test that lacks one of these is skipped.
test_tools=(glpk-utils python3-pulp python3-scipy python3-pandas chromium chromium-driver poppler-utils gfortran ftnchek)

cores() { getconf _NPROCESSORS_ONLN; }

apt_get() {
  local as_root=()
  if ((EUID != 0)); then as_root=(sudo); fi
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get -y -qq -o Dpkg::Use-Pty=0 "$@" </dev/null >&2
}

install_missing() {
  if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
    echo "run: this is not a Debian system. It needs its own equivalents of: $*" >&2
    return
  fi
  local package missing=()
  for package in "$@"; do
    if [[ $(dpkg-query -W -f '${db:Status-Status} ' "$package" 2>/dev/null) != installed* ]]; then
      missing+=("$package")
    fi
  done
  ((${#missing[@]} > 0)) || return 0

  echo "run: installing ${missing[*]}" >&2
  if ((EUID != 0)) && ! command -v sudo >/dev/null; then
    echo "run: there is no sudo. As root, run: apt-get install ${missing[*]}" >&2
    return 2
  fi
  # One unreachable source fails the update, but need not fail the install.
  apt_get update || true
  apt_get install --no-install-recommends "${missing[@]}"
}

# One at a time, so that a package that is not to be had does not keep the others out.
install_if_possible() {
  local package
  for package in "$@"; do
    install_missing "$package" || echo "run: going on without $package" >&2
  done
}

# build_in FOLDER TARGET [CMAKE OPTION]...
build_in() {
  local folder=$1 target=$2 source log generator=()
  shift 2
  source=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
  mkdir -p "$folder"
  log=$folder/build.log
  if [[ ! -f $folder/CMakeCache.txt ]]; then
    echo "run: the first build takes a few minutes" >&2
    if command -v ninja >/dev/null; then generator=(-G Ninja); fi
  fi
  if (($# > 0)) || [[ ! -f $folder/build.ninja && ! -f $folder/Makefile ]]; then
    cmake -S "$source" -B "$folder" "${generator[@]}" "$@" >"$log" 2>&1 || fail_with "$log"
  fi
  if [[ -t 2 ]]; then
    cmake --build "$folder" --target "$target" --parallel "$(cores)" >&2
  else
    cmake --build "$folder" --target "$target" --parallel "$(cores)" >"$log" 2>&1 || fail_with "$log"
  fi
}

fail_with() {
  cat "$1" >&2
  echo "run: the build failed" >&2
  exit 1
}
