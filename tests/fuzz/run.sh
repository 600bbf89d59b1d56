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
cp "$samples"/*/checkpoint-* "$samples"/*/states/* --backup=numbered "$corpus/checkpoint"
{
  sed 's|proof/[0-9a-f-]*\.json|u|g' "$samples/diamond-28/result.json"
  printf '\0'
  cat "$samples"/diamond-28/proof/*
} >"$corpus/certificate/sample"

for reader in board certificate checkpoint; do
  "build-fuzz/fuzz-$reader" -max_total_time="${1:-180}" -timeout=20 -malloc_limit_mb=512 \
    -artifact_prefix=build-fuzz/ "$corpus/$reader"
done
