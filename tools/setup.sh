# shellcheck shell=bash
# What the scripts in tools/ share: installing what is missing, and building. Source it.
# Nothing here reads standard input or writes to standard output, which belong to the program.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd -P)
# cmake/prefix/Download.cmake has the same rule.
cache=${KERRANGLES_CACHE:-${XDG_CACHE_HOME:-${HOME:-}/.cache}/kerrangles}

# Debian's names, with alternatives as apt writes them. FLINT 3 contains Arb.
build_packages=(g++ make cmake ninja-build 'libflint-dev (>= 3) | libflint-arb-dev' libmpfr-dev libgmp-dev
  libhwy-dev libboost-dev libfmt-dev libcli11-dev nlohmann-json3-dev)
# A browser for the HTML report, a one-node Slurm, and older processors.
# shellcheck disable=SC2034
all_test_packages=('chromium | chromium-browser' slurmctld slurmd slurm-client munge iproute2 qemu-user)
# For configure, after need_python: builds the Python package too, in python/ under the build folder.
# shellcheck disable=SC2034
with_python=(-DKERRANGLES_PYTHON=ON "-DPython_EXECUTABLE=$root/.venv/bin/python")

say() { printf 'kerrangles: %s\n' "$*" >&2; }
fail() { say "$*"; exit 2; }
have() { command -v "$1" >/dev/null; }

is_installed() {
  local alternatives alternative name least state
  IFS='|' read -ra alternatives <<<"$1"
  for alternative in "${alternatives[@]}"; do
    read -r name _ least <<<"${alternative%)*}"
    state=$(dpkg-query -W -f '${db:Status-Status} ${Version}\n' "$name" 2>/dev/null | grep -m1 '^installed ') || continue
    if [[ -z $least ]] || dpkg --compare-versions "${state#* }" ge "$least"; then return 0; fi
  done
  return 1
}

# Calling sudo without the right to would be reported to the administrators of a cluster.
may_sudo() { have sudo && { [[ " $(id -Gn) " =~ \ (sudo|wheel|admin)\  ]] || sudo -n true 2>/dev/null; }; }

# What cannot be installed is named, and the work goes on: CMake builds missing libraries, and tests are skipped.
need_packages() {
  local package missing=() as_root=()
  have dpkg-query || return 0
  for package in "$@"; do is_installed "$package" || missing+=("$package"); done
  ((${#missing[@]})) || return 0
  local names
  names=$(printf '%s, ' "${missing[@]}")
  names=${names%, }
  if [[ ${KERRANGLES_APT:-} == 0 ]] || ! have apt-get || { [[ $(id -u) != 0 ]] && ! may_sudo; }; then
    say "going on without these packages: $names"
    return
  fi
  if [[ $(id -u) != 0 ]]; then as_root=(sudo); fi
  say "installing with ${as_root[*]:+sudo }apt-get: $names"
  local apt=(${as_root[@]+"${as_root[@]}"} env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=600)
  # One unreachable source fails the update, but need not fail the installation.
  "${apt[@]}" update </dev/null >&2 || true
  "${apt[@]}" satisfy -y --no-install-recommends "$names" </dev/null >&2 ||
    say "that failed. If a later step fails too, have root run: apt-get satisfy '$names'"
}

need_test_packages() {
  need_packages "${build_packages[@]}" 'libcatch2-dev | catch2' python3-dev python3-venv pkg-config procps "$@"
}

# need_environment FOLDER NAME...: a virtual environment with each tools/requirements/NAME.txt, first on PATH.
need_environment() {
  local venv=$1 name file wanted=() options=()
  shift
  if ! "$venv/bin/python" -c '' 2>/dev/null || [[ ! -x $venv/bin/pip ]]; then
    need_packages python3-venv
    python3 -m venv --clear "$venv" >&2 || fail "Python 3 with its venv module is needed, to install: $*"
  fi
  for name in "$@"; do
    file=$root/tools/requirements/$name.txt
    if [[ ! -f $venv/$name.txt || $(<"$venv/$name.txt") != "$(<"$file")" ]]; then wanted+=("$file"); fi
  done
  if ((${#wanted[@]})); then
    say "installing tools/requirements/ for $* into $venv"
    for file in "${wanted[@]}"; do options+=(-r "$file"); done
    "$venv/bin/python" -m pip install -q --disable-pip-version-check --no-compile "${options[@]}" </dev/null >&2 ||
      fail "pip failed"
    cp "${wanted[@]}" "$venv"
  fi
  export PATH=$venv/bin:$PATH
}

# need_python NAME...: the same for .venv.
need_python() { need_environment "$root/.venv" "$@"; }

need_cmake() {
  local version
  version=$(cmake --version 2>/dev/null </dev/null) || true
  if ! have cmake || [[ $version =~ version\ (2|3\.([0-9]|1[0-9]|20))\. ]]; then
    need_environment "$cache/cmake" cmake
  fi
}

# One job for each core, as far as memory allows a gigabyte each.
job_count() {
  local cores gigabytes
  cores=$(nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)
  gigabytes=$(awk '/^MemAvailable/ { print int($2 / 1e6) }' /proc/meminfo 2>/dev/null) || true
  gigabytes=${gigabytes:-$cores}
  echo "${CMAKE_BUILD_PARALLEL_LEVEL:-$((gigabytes < 1 ? 1 : gigabytes < cores ? gigabytes : cores))}"
}

# locked FOLDER COMMAND...: one at a time in each build folder.
locked() (
  mkdir -p "$1"
  exec 9>"$1/.lock"
  if have flock && ! flock -n 9; then
    say "waiting for another build in $1"
    flock 9
  fi
  shift
  "$@" 9>&-
)

# configure FOLDER OPTION...: a folder that exists keeps its generator and settings.
configure() {
  local folder=$1 first=()
  shift
  need_cmake
  # A cache that was moved, or that a failed first attempt left, is no use.
  if [[ ! -f $folder/build.ninja && ! -f $folder/Makefile ]] ||
    ! grep -qxF "CMAKE_HOME_DIRECTORY:INTERNAL=$root" "$folder/CMakeCache.txt" 2>/dev/null; then
    rm -rf "$folder/CMakeCache.txt" "$folder/CMakeFiles" "$folder/build.ninja" "$folder/Makefile"
    # Compiling each folder as one unit takes a third of the time.
    first=(-DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=0 -DKERRANGLES_TESTS=OFF)
    if have ninja; then first+=(-G Ninja); fi
  fi
  # The command must still build once .venv is deleted.
  if [[ ! -x $root/.venv/bin/python ]]; then first+=(-DKERRANGLES_PYTHON=OFF); fi
  cmake -S "$root" -B "$folder" --log-level=NOTICE "-DKERRANGLES_FETCH=${KERRANGLES_FETCH:-ON}" \
    ${first[@]+"${first[@]}"} "$@" </dev/null >"$folder/configure.log" || fail "CMake could not configure $folder"
}

# compile FOLDER [TARGET...]
compile() {
  local folder=$1
  shift
  need_cmake
  cmake --build "$folder" --parallel "$(job_count)" ${1:+--target} "$@" </dev/null >&2 || fail "the build failed"
}

# build_with_tests FOLDER OPTION...
build_with_tests() {
  configure "$@" -DKERRANGLES_TESTS=ON
  compile "$1"
}

# build_sanitized [TARGET...]: in build-sanitize/, under AddressSanitizer and UBSan.
build_sanitized() {
  need_test_packages clang libclang-rt-dev
  # Arb does the heavy work, so optimising would cost more time than it saves. Clang builds this faster than GCC.
  local flags="-O0 -g1 -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS"
  CC=clang CXX=clang++ configure "$root/build-sanitize" -DKERRANGLES_TESTS=ON -DKERRANGLES_FUZZ=ON \
    -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS="$flags"
  compile "$root/build-sanitize" "$@"
}
