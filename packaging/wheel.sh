#!/bin/bash
# wheel.sh [DIR]: builds a wheel that carries its libraries, into DIR or else dist/.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

python3 -m venv "$work/env"
export PATH=$work/env/bin:$PATH PIP_QUIET=1 PIP_DISABLE_PIP_VERSION_CHECK=1
pip install --no-compile scikit-build-core nanobind auditwheel patchelf
pip wheel --no-build-isolation --no-deps --wheel-dir "$work" \
  --config-settings build-dir="$root/build-python" \
  --config-settings cmake.define.DOMINOMAX_WERROR="${CI:-OFF}" "$root"
auditwheel repair --wheel-dir "${1:-$root/dist}" "$work"/dominomax-*.whl 2>&1 | tail -n 1
# The linter needs the binding's headers, once this environment has gone.
cp -r "$(python -m nanobind --include_dir)" "$root/build-python/"
