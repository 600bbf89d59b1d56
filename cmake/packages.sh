# The Debian packages that ./run and .ci/run need, and how to get them.
# shellcheck shell=bash disable=SC2034

BUILD_PACKAGES=(g++ make cmake libopenmpi-dev openmpi-bin
  libboost-serialization-dev libtbb-dev libhwy-dev libfmt-dev nlohmann-json3-dev libcli11-dev
  libicu-dev libpng-dev libtomlplusplus-dev zlib1g-dev libzstd-dev libcairo2)
TEST_PACKAGES=(libgtest-dev libgmock-dev coinor-cbc python3 iproute2)
TEX_PACKAGES=(texlive-latex-recommended texlive-pictures)
# For the tests of what is typeset and shown. Without them, those tests are skipped.
PAGE_PACKAGES=("${TEX_PACKAGES[@]}" poppler-utils chromium)

PYTHON_PACKAGES=(python3-dev python3-venv)
CLANG_PACKAGES=(clang-16 libclang-rt-16-dev)

# need PACKAGE...: installs those that are missing. Where it may not, it names them and fails.
need() {
  local package missing=() as_root=()
  for package; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] ||
      missing+=("$package")
  done
  ((${#missing[@]})) || return 0

  ((EUID == 0)) || as_root=(sudo -n)
  if ! command -v apt-get >/dev/null || ! "${as_root[@]}" true 2>/dev/null; then
    echo "Installing needs root and apt, so nothing is installed. Not found as Debian packages:"
    echo "  sudo apt-get install ${missing[*]}"
    return 1
  fi
  echo "Installing ${missing[*]}"
  "${as_root[@]}" apt-get update -qq &&
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
      apt-get install -qq -y --no-install-recommends "${missing[@]}" </dev/null >/dev/null
} >&2
