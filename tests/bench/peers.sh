#!/bin/bash
# peers.sh [OPTIONS]: builds dominomax, fetches the peers from PyPI, and runs peers.py.
set -euo pipefail
cd "$(dirname "$0")/../.."
./run build
python3 -m venv build-peers
build-peers/bin/pip install --quiet --disable-pip-version-check ortools highspy pyscipopt
exec build-peers/bin/python -B tests/bench/peers.py "$@"
