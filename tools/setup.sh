# shellcheck shell=bash disable=SC2034
# What ./run and the checks share. Source it from the project's root.

build_packages=(g++ cmake ninja-build pkg-config libfmt-dev libcli11-dev zlib1g-dev libpugixml-dev
  libminizip-dev libqhull-dev libcairo2-dev fonts-dejavu-core)
test_build_packages=(libcmocka-dev librandom123-dev python3 locales libopenmpi-dev openmpi-bin libzstd-dev)
# Julia's package manager does not start without curl, even for a local package.
test_packages=("${test_build_packages[@]}" git curl make file dpkg-dev qemu-user gdal-bin gfortran r-base-core
  r-base-dev devscripts libmpich-dev mpich iproute2)
lint_packages=(clang-format clang-tidy libomp-dev shellcheck)

as_root() {
  if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

# Installs those that are missing.
install_packages() {
  if ! command -v apt-get >/dev/null; then
    echo "This is not Debian or Ubuntu. Install the equivalents of: $*" >&2
    return
  fi
  local package missing=()
  for package; do
    [[ $(dpkg-query -Wf '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  echo "Installing ${missing[*]}" >&2
  as_root apt-get update -qq >&2
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends "${missing[@]}" >&2
}

# Into build/julia, unless there is one on the PATH.
install_julia() {
  if command -v julia >/dev/null || [[ -x build/julia/bin/julia ]]; then return; fi
  if grep -qs '^ID=debian' /etc/os-release; then
    install_packages libgmp10 libmpfr6 libpcre2-8-0 libcurl3-gnutls libssh2-1 debian-archive-keyring
    as_root apt-get update -qq
    tools/install-julia build/julia
  else
    echo "Put julia on the PATH to test the Julia package: this system has no package of it." >&2
  fi
}

# A virtual environment, from a file of requirements.
install_python() {
  cmp -s "$2" "$1/requirements.txt" && return
  install_packages python3 python3-venv
  python3 -m venv "$1"
  "$1/bin/pip" install --quiet --requirement "$2" >&2
  cp "$2" "$1/requirements.txt"
}

# A build folder, and options for CMake.
build() {
  [[ -e $1/CMakeCache.txt ]] || set -- "$@" -G Ninja
  cmake -S . -B "$@"
  cmake --build "$1" --parallel "$(nproc)"
}
