#!/bin/bash
# Installs dominomax in two ways, and uses it away from the checkout: from the .deb of build/, and
# from a clone of this repository's URL. It needs root.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'dpkg --purge dominomax >/dev/null 2>&1; rm -rf "$work"' EXIT

# expect TEXT COMMAND...: the command succeeds, and prints the text.
expect() {
  local output
  output=$("${@:2}")
  [[ $output == *"$1"* ]] || { echo "FAILED: ${*:2} did not print '$1': $output" && return 1; }
}

completions() (
  # shellcheck source=jobs/completion.bash
  source "$1/share/bash-completion/completions/dominomax"
  COMP_WORDS=("${@:2}") COMP_CWORD=$(($# - 2))
  _dominomax "$2"
  echo "${COMPREPLY[*]}"
)

use() (
  prefix=$1
  PATH=$prefix/bin:$PATH
  cd "$(mktemp -d -p "$work")"
  expect 'exactly 46' dominomax solve 23
  expect 'proven: diamond-23' dominomax-check dominomax-runs
  expect '<svg' dominomax draw dominomax-runs/diamond-23
  expect "$prefix/bin/dominomax solve 52" dominomax submit 52 --dry-run
  expect 'solve status submit' completions "$prefix" dominomax s
  expect '--time-limit' completions "$prefix" dominomax solve --ti
  cmake -S "$root/tests/install/consumer" -B consumer -DCMAKE_PREFIX_PATH="$prefix" >/dev/null
  cmake --build consumer >/dev/null
  expect $'46 proven\n4\nboard: line 1, column 3' consumer/consumer
)

cpack --config "$root/build/CPackConfig.cmake" -B "$work" >/dev/null
deb=$(echo "$work"/dominomax_*.deb)
for library in libopenmpi libtbb libboost-serialization; do
  expect "$library" dpkg-deb --field "$deb" Depends
done
dpkg --install "$deb" >/dev/null
use /usr
dpkg --purge dominomax >/dev/null

# Unoptimised, because this build is only here to be installed.
git clone --quiet "file://$root" "$work/clone"
cmake -S "$work/clone" -B "$work/clone/build" -DDOMINOMAX_TESTS=OFF -DCMAKE_BUILD_TYPE=None \
  -DCMAKE_UNITY_BUILD=ON >/dev/null
cmake --build "$work/clone/build" --parallel 2 >/dev/null
cmake --install "$work/clone/build" --prefix "$work/prefix" >/dev/null
rm -rf "$work/clone"
use "$work/prefix"
expect 'checkpoint' man --local-file "$work/prefix/share/man/man1/dominomax.1"
expect 'share' man --local-file "$work/prefix/share/man/man1/dominomax-check.1"
echo 'Both installations work.'
