#!/bin/bash
# Builds a wheel, installs it in a new environment, and tests it away from the checkout.
# The tests that share a directory with the command need ./run build first.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

"$root/packaging/wheel.sh" "$work"
python3 -m venv "$work/env"
"$work/env/bin/pip" --quiet --disable-pip-version-check install --no-compile pytest nbclient ipykernel \
  "$work"/dominomax-*.whl

cd "$work"
# As on a machine that has none of our libraries: in this namespace each is an empty file.
if unshare --mount true 2>/dev/null; then
  # shellcheck disable=SC2016
  PATH=$work/env/bin:$PATH unshare --mount bash -ec '
    for file in /usr/lib/*/lib{tbb,fmt,hwy,icu,png16,tomlplusplus,boost_serialization}*.so*; do
      mount --bind /dev/null "$file"
    done
    dominomax formula --rect 5xN --piece L3 >/dev/null
    python -c "import dominomax as dm; assert dm.check(dm.solve(dm.diamond(23)))"'
fi
PATH=$work/env/bin:$PATH DOMINOMAX_BUILD=${DOMINOMAX_BUILD:-$root/build} \
  pytest --quiet -p no:cacheprovider "$root/tests/python" "$@"
