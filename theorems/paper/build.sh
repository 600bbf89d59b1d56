#!/bin/bash
# build.sh [FILE]: typesets the paper, with figures made anew, as FILE or else docs/diamond.pdf.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
output=${1:-$root/docs/diamond.pdf}
dominomax=${DOMINOMAX_BUILD:-$root/build}/dominomax
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

for view in dominoes bricks; do
  "$dominomax" draw "$root/results/complete/diamond-23" --view "$view" --no-legend \
    -o "$work/drawn-$view.pdf" >/dev/null
done
python3 -B "$root/theorems/paper/figures.py" "$work"

# The second pass fills in the references.
for _ in 1 2; do
  (cd "$work" && TEXINPUTS=$root/theorems/paper: pdflatex -interaction=nonstopmode -halt-on-error diamond.tex) \
    >"$work/output" || { tail -n 20 "$work/output" >&2 && exit 1; }
done
if grep -aE -A2 'Overfull|undefined' "$work/output" >&2; then
  echo 'paper: something sticks out of its page, or a reference is missing.' >&2
  exit 1
fi
cp "$work/diamond.pdf" "$output"
echo "$output"
