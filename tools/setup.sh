# shellcheck shell=bash
# What the scripts beside this file share: installing what is missing, and building. Source it.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=$root/build
console=$root/tools/apps/console

build_packages=(
  g++ cmake ninja-build pkgconf protobuf-compiler libprotobuf-dev libboost-dev zlib1g-dev libzstd-dev
  libeigen3-dev libspdlog-dev libfmt-dev libcli11-dev nlohmann-json3-dev libtomlplusplus-dev libbox2d-dev
  libopencv-core-dev libopencv-imgproc-dev libopencv-imgcodecs-dev libhwy-dev libv4l-dev libjpeg-dev
  libopencv-calib3d-dev libexif-dev libyaml-cpp-dev libasound2-dev libgpiod-dev libsodium-dev liblz4-dev esbuild
  libarchive-dev libpagmo-dev
)
test_packages=(iproute2 libgtest-dev libgmock-dev librapidcheck-dev libbenchmark-dev dpkg-dev file universal-ctags)

fail() {
  echo "$(basename "$0"): $*" >&2
  exit 1
}

install_packages() {
  if ! command -v apt-get >/dev/null; then
    echo "There is no apt-get here. Going on as if you have installed the likes of: $*" >&2
    return
  fi
  local package missing=() as_root=()
  for package in "$@"; do
    dpkg-query --show --showformat='${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed ||
      missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  local advice="as root, run this and then try again:
  apt-get update && apt-get install --no-install-recommends ${missing[*]}"
  if ((EUID != 0)); then
    command -v sudo >/dev/null || fail "packages are missing and there is no sudo; $advice"
    as_root=(sudo)
  fi
  echo "Installing ${missing[*]}" >&2
  # One unreachable source fails the update, though the others may have all that is needed.
  "${as_root[@]}" apt-get update -qq >&2 || true
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qq --no-install-recommends "${missing[@]}" >&2 || fail "could not install; $advice"
}

# Debian's node and npm conflict with those from elsewhere, so any that are there will do.
install_node_modules() {
  command -v node >/dev/null || install_packages nodejs
  command -v npm >/dev/null || install_packages npm
  if [[ ! $console/node_modules/.package-lock.json -nt $console/package-lock.json ]]; then
    (cd "$console" && npm ci --ignore-scripts --no-audit --no-fund --loglevel=error >&2)
  fi
  ln -sfn ../tools/apps/console/node_modules "$root/tests/node_modules"
}

configure() {
  local generator=()
  [[ -f $build/CMakeCache.txt ]] || generator=(-G Ninja)
  cmake -S "$root" -B "$build" "${generator[@]}" --log-level=WARNING "$@" >&2
}

# A compiler needs up to 1.5 GB, so on a small computer memory sets the number of jobs.
build_targets() {
  local jobs
  jobs=$(awk -v cores="$(nproc)" '/^MemAvailable/ { n = int($2 / 1500000); print n < 1 ? 1 : n < cores ? n : cores }' \
    /proc/meminfo)
  cmake --build "$build" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$jobs}" --target "$@" >&2
}

prepare_program() {
  install_packages "${build_packages[@]}"
  [[ -f $build/build.ninja || -f $build/Makefile ]] || configure -DORANJE_TESTS=OFF
}

prepare_tests() {
  install_packages "${build_packages[@]}" "${test_packages[@]}"
  configure -DORANJE_TESTS=ON
}
