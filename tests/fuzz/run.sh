#!/bin/bash
# run.sh SECONDS: builds the libFuzzer targets, and runs each that long, starting from the samples.
set -euo pipefail
cd "$(dirname "$0")/../.."
cmake --preset fuzz -DCMAKE_UNITY_BUILD=ON --log-level=WARNING
cmake --build build-fuzz --parallel 2 --target fuzz-board fuzz-certificate fuzz-checkpoint

corpus=build-fuzz/corpus
samples=tests/data/format-1
mkdir -p "$corpus"/{board,certificate,checkpoint}
cp "$samples"/*/packing.txt --backup=numbered "$corpus/board"
printf 'Title\n0 1 0\n1 1 1\n' >"$corpus/board/matrix"
printf ',0,1\n0,x,\n1,"x",1\n2,,x\n' >"$corpus/board/table"
printf '| | a | b |\n|-|--:|--:|\n| r | yes | NA |\n| s | no | yes |\n' >"$corpus/board/markdown"
printf '[[0, 1], [1, 1]]' >"$corpus/board/list"
printf 'P1\n# a\n2 2\n01\n11\n' >"$corpus/board/plain"
printf 'P4\n3 2\n\x40\xe0' >"$corpus/board/raw"
cp tests/data/format-*/*/checkpoint-* tests/data/format-*/*/states/* --backup=numbered "$corpus/checkpoint"
cp tests/data/format-2/*/result.json --backup=numbered "$corpus/certificate"
{
  sed 's|proof/[0-9a-f-]*\.json|u|g' "$samples/diamond-28/result.json"
  printf '\0'
  cat "$samples"/diamond-28/proof/*
} >"$corpus/certificate/sample"

for reader in board certificate checkpoint; do
  "build-fuzz/fuzz-$reader" -max_total_time="${1:-180}" -timeout=20 -malloc_limit_mb=512 \
    -artifact_prefix=build-fuzz/ "$corpus/$reader"
done
