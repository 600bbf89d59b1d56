#!/bin/bash
# The formal proof is compiled for the processor that it runs on. This tries its flags for others.
set -euo pipefail
cd "$(dirname "$0")/.."
[[ $(uname -m) == x86_64 ]] || { echo 'Skipped: the processors to try are all x86.' && exit; }
./run prove Dominomax.Statement
include=$(PATH=$PWD/build-lean/lean/bin:$PATH lean --print-prefix)/include
read -r -a flags < <(sed -n 's/^moreLeancArgs = //p' theorems/lean/lakefile.toml | tr -d '[]",')

for compiler in gcc clang-16; do
  for processor in x86-64 haswell znver3 icelake-server sapphirerapids; do
    "$compiler" -fsyntax-only -I "$include" "${flags[@]/%=native/=$processor}" \
      build-lean/proof/ir/Dominomax/Statement.c ||
      { echo "FAILED: $compiler cannot build the proof for $processor." && exit 1; }
  done
done
echo "The proof's flags suit both compilers, on each processor."
